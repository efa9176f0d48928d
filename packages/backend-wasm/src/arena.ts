import { NagumoError } from '@nagumo/core';

const PAGE_BYTES = 65_536;
const CACHE_LINE_BYTES = 64;
export const MAXIMUM_PAGES = 65_536;
export const ARENA_BYTE_LIMIT = (MAXIMUM_PAGES - 1) * PAGE_BYTES;

/**
 * Addresses this far apart compete for the same cache sets, and a load waits for a store to its
 * twin. So each large array starts nine cache lines further into this period than the last.
 */
const ALIAS_BYTES = 4096;
const STAGGER_BYTES = 9 * CACHE_LINE_BYTES;

/**
 * The memories of runs that have ended. Engines do not count shared memory when they decide to
 * collect garbage, so one for each run would pile up. These are reused, or else collected.
 */
const spareMemories: WeakRef<WebAssembly.Memory>[] = [];

function takeSpareMemory(): WebAssembly.Memory | undefined {
  while (spareMemories.length > 0) {
    const memory = spareMemories.pop()?.deref();
    if (memory) return memory;
  }
  return undefined;
}

/**
 * The WebAssembly memory of one run, handed out from the bottom up. It is a shared memory even on
 * one thread, because growing an unshared one would detach every view given out so far.
 */
export class Arena {
  readonly memory: WebAssembly.Memory;
  /** Each growth makes a new buffer object over the same bytes. */
  private readonly buffers = new WeakSet<ArrayBufferLike>();
  /** The size of the memory. */
  bytes: number;
  /** Below this address, an earlier run may have left its values. */
  private readonly usedBytes: number;
  private top = CACHE_LINE_BYTES;
  private largeArrays = 0;
  private closed = false;

  constructor() {
    const spare = takeSpareMemory();
    this.usedBytes = spare?.buffer.byteLength ?? 0;
    this.memory =
      spare ?? new WebAssembly.Memory({ initial: 1, maximum: MAXIMUM_PAGES, shared: true });
    this.bytes = this.memory.buffer.byteLength;
  }

  /** Zeros, starting on a cache line. */
  allocate(length: number): Float64Array {
    this.demandOpen();
    if (!Number.isInteger(length) || length < 0) {
      throw new RangeError(`${length} is not the length of an array.`);
    }
    const bytes = length * Float64Array.BYTES_PER_ELEMENT;
    const address = bytes < ALIAS_BYTES ? this.top : this.staggeredAddress();
    const end = address + bytes;
    this.growTo(end);
    this.top = Math.ceil(end / CACHE_LINE_BYTES) * CACHE_LINE_BYTES;

    const { buffer } = this.memory;
    this.buffers.add(buffer);
    const array = new Float64Array(buffer, address, length);
    const staleBytes = Math.max(0, this.usedBytes - address);
    return array.fill(0, 0, staleBytes / Float64Array.BYTES_PER_ELEMENT);
  }

  addressOf(array: Float64Array): number {
    this.demandOpen();
    if (!this.buffers.has(array.buffer)) {
      throw new TypeError("Kernels need arrays from this run's `createState` or `allocate`.");
    }
    return array.byteOffset;
  }

  /** Code that ran after `close` would write into another run's arrays. */
  demandOpen(): void {
    if (this.closed) throw new TypeError('The run has ended, and its memory is no longer valid.');
  }

  /** Leaves the memory to a later run, unless a thread may still write to it. */
  close({ mayReuse } = { mayReuse: true }): void {
    if (mayReuse && !this.closed) spareMemories.push(new WeakRef(this.memory));
    this.closed = true;
  }

  private staggeredAddress(): number {
    const phase = (this.largeArrays++ * STAGGER_BYTES) % ALIAS_BYTES;
    return Math.ceil((this.top - phase) / ALIAS_BYTES) * ALIAS_BYTES + phase;
  }

  private growTo(bytes: number): void {
    if (bytes > ARENA_BYTE_LIMIT) {
      const reason = 'The run needs more than the 4 GiB that WebAssembly can hold.';
      throw new NagumoError('input', reason, { remedy: 'Use a smaller grid, or the js backend.' });
    }
    const missingBytes = bytes - this.bytes;
    if (missingBytes <= 0) return;
    this.memory.grow(Math.ceil(missingBytes / PAGE_BYTES));
    this.bytes = this.memory.buffer.byteLength;
  }
}
