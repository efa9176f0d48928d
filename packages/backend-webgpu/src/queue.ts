import type { Device } from '@nagumo/core';
import { maximumNorm } from '@nagumo/numerics/internal';
import type { Connection } from './adapter.js';
import { Executor, type Command } from './executor.js';
import { checkRange } from './range.js';
import type { Shader } from './wgsl/shader.js';

/** Notes what the GPU is to do. Nothing reaches it, nor is it asked for, until an array is fetched. */
export class GpuQueue implements Device {
  isCollecting = false;
  private commands: Command[] = [];
  /** Where the copy of each allocation starts in the heap. */
  private readonly starts = new Map<ArrayBufferLike, number>();
  private heapLength = 0;
  private executor?: Promise<Executor>;

  constructor(
    private readonly connect: () => Promise<Connection>,
    private readonly warn: (message: string) => void,
  ) {}

  enqueue(work: () => void): void {
    const wasCollecting = this.isCollecting;
    this.isCollecting = true;
    try {
      work();
    } finally {
      this.isCollecting = wasCollecting;
    }
  }

  send(array: Float64Array): void {
    if (this.starts.has(array.buffer)) this.upload(array);
    else this.startOf(array);
  }

  async fetch(array: Float64Array): Promise<void> {
    const start = this.startOf(array);
    const { commands, heapLength } = this;
    this.commands = [];
    this.executor ??= this.connect().then((connection) => new Executor(connection));
    await (await this.executor).run(commands, heapLength, start, array);
  }

  /** The place of an array's copy in the heap. The first call makes the copy. */
  startOf({ buffer, byteOffset }: Float64Array): number {
    let start = this.starts.get(buffer);
    if (start === undefined) {
      const whole = new Float64Array(buffer);
      this.starts.set(buffer, (start = this.heapLength));
      this.heapLength += whole.length;
      // The heap starts as zeros.
      if (whole.some((value) => !Object.is(value, 0))) this.upload(whole);
    }
    return start + byteOffset / Float64Array.BYTES_PER_ELEMENT;
  }

  dispatch(shader: Shader, words: Uint32Array): void {
    this.commands.push({ kind: 'dispatch', shader, words });
  }

  close(): void {
    // A failure to connect has already been thrown by `fetch`.
    this.executor?.then(
      (executor) => executor.close(),
      () => undefined,
    );
    this.executor = undefined;
  }

  private upload(array: Float64Array): void {
    checkRange(maximumNorm(array), 'The largest value of the state or of a coefficient', this.warn);
    const values = new Float32Array(array);
    this.commands.push({ kind: 'upload', start: this.startOf(array), values });
  }
}
