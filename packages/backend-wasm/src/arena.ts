import { NagumoError } from '@nagumo/core';

const PAGE_BYTES = 65_536;
const CACHE_LINE_BYTES = 64;
export const MAXIMUM_PAGES = 65_536;
export const ARENA_BYTE_LIMIT = (MAXIMUM_PAGES - 1) * PAGE_BYTES;

/**
 * The WebAssembly memory of one run, handed out from the bottom up. It is a shared memory even on
 * one thread, because growing an unshared one would detach every view given out so far.
 */
export class Arena {
  readonly memory = new WebAssembly.Memory({ initial: 1, maximum: MAXIMUM_PAGES, shared: true });
  /** Each growth makes a new buffer object over the same bytes. */
  private readonly buffers = new WeakSet<ArrayBufferLike>([this.memory.buffer]);
  private top = CACHE_LINE_BYTES;

  /** Zeros, starting on a cache line. */
  allocate(length: number): Float64Array {
    const address = this.top;
    const end = address + length * Float64Array.BYTES_PER_ELEMENT;
    if (end > ARENA_BYTE_LIMIT) {
      throw new NagumoError(
        'input',
        'The run needs more than the 4 GiB that WebAssembly can hold.',
        {
          remedy: 'Use a smaller grid, or the js backend.',
        },
      );
    }
    const missingBytes = end - this.memory.buffer.byteLength;
    if (missingBytes > 0) {
      this.memory.grow(Math.ceil(missingBytes / PAGE_BYTES));
      this.buffers.add(this.memory.buffer);
    }
    this.top = Math.ceil(end / CACHE_LINE_BYTES) * CACHE_LINE_BYTES;
    return new Float64Array(this.memory.buffer, address, length);
  }

  addressOf(array: Float64Array): number {
    if (!this.buffers.has(array.buffer)) {
      throw new TypeError("Kernels need arrays from this run's `createState` or `allocate`.");
    }
    return array.byteOffset;
  }
}
