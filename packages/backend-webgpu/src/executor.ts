import { NagumoError, rounded } from '@nagumo/core';
import type { Connection } from './adapter.js';
import { WORKGROUP_SIZE, type Shader } from './wgsl/shader.js';

/** Places in the heap count its numbers. */
export type Command =
  | { readonly kind: 'upload'; readonly start: number; readonly values: Float32Array<ArrayBuffer> }
  | { readonly kind: 'dispatch'; readonly shader: Shader; readonly words: Uint32Array };

type Dispatch = Extract<Command, { kind: 'dispatch' }>;

const WORD_BYTES = 4;
/** The words of one call must fit the largest uniform binding that every adapter has. */
const CALL_BYTES = 2 ** 16;
/** The calls of one submission start within so many bytes. */
const BATCH_BYTES = 2 ** 16;
/** Shaders index the heap with signed 32-bit numbers. */
const LARGEST_HEAP_BYTES = 2 ** 31 * WORD_BYTES;
const ERROR_KINDS = ['validation', 'internal', 'out-of-memory'] as const;

// WebGPU's flags, which are no globals in Node.
const [MAP_READ, COPY_SOURCE, COPY_TARGET, UNIFORM, STORAGE] = [0x1, 0x4, 0x8, 0x40, 0x80];
const COMPUTE_STAGE = 0x4;

/** Carries out commands on a GPU. */
export class Executor {
  private readonly device: GPUDevice;
  private readonly layout: GPUBindGroupLayout;
  private readonly pipelines = new Map<Shader, GPUComputePipeline>();
  private readonly callBuffer: GPUBuffer;
  private readonly callWords = new Uint32Array((BATCH_BYTES + CALL_BYTES) / WORD_BYTES);
  private heap?: GPUBuffer;
  private readout?: GPUBuffer;
  private loss?: string;

  constructor(private readonly connection: Connection) {
    const device = (this.device = connection.device);
    void device.lost.then(({ message }) => (this.loss = message));
    const size = this.callWords.byteLength;
    this.callBuffer = device.createBuffer({ size, usage: UNIFORM | COPY_TARGET });
    const visibility = COMPUTE_STAGE;
    this.layout = device.createBindGroupLayout({
      entries: [
        { binding: 0, visibility, buffer: { type: 'storage' } },
        { binding: 1, visibility, buffer: { type: 'uniform', hasDynamicOffset: true } },
      ],
    });
  }

  /** Runs the commands in order, and then fills `result` from a place in the heap. */
  async run(
    commands: readonly Command[],
    heapLength: number,
    start: number,
    result: Float64Array,
  ): Promise<void> {
    const { device } = this;
    this.checkRoomFor(heapLength * WORD_BYTES);
    try {
      await this.compile(commands);
      for (const kind of ERROR_KINDS) device.pushErrorScope(kind);
      const heap = this.heapOf(heapLength * WORD_BYTES);
      this.submit(commands, heap);
      const bytes = result.length * WORD_BYTES;
      const readout = this.copyOut(heap, start * WORD_BYTES, bytes);
      // WebGPU skips a faulty command without throwing, which would leave old values in the heap.
      const errors = await Promise.all(ERROR_KINDS.map(() => device.popErrorScope()));
      for (const error of errors) if (error) throw new Error(error.message);
      await readout.mapAsync(MAP_READ, 0, bytes);
      result.set(new Float32Array(readout.getMappedRange(0, bytes)));
      readout.unmap();
    } catch (error) {
      const [cause] = (this.loss ?? (error as Error).message).split('\n');
      throw new NagumoError('computation', `The GPU failed (${cause}).`, {
        remedy: 'Use fewer nodes, or another backend.',
      });
    }
  }

  close(): void {
    this.connection.close();
  }

  private checkRoomFor(bytes: number): void {
    const { maxBufferSize, maxStorageBufferBindingSize } = this.device.limits;
    const limit = Math.min(maxBufferSize, maxStorageBufferBindingSize, LARGEST_HEAP_BYTES);
    if (bytes <= limit) return;
    const [needed, available] = [bytes, limit].map((count) => rounded(count / 2 ** 20, 4));
    const reason = `The grid is too large: it takes ${needed} MiB on the GPU, which allows ${available} MiB.`;
    throw new NagumoError('input', reason, { remedy: 'Use fewer nodes, or another backend.' });
  }

  private async compile(commands: readonly Command[]): Promise<void> {
    const { device, pipelines } = this;
    for (const command of commands) {
      if (command.kind !== 'dispatch' || pipelines.has(command.shader)) continue;
      const module = device.createShaderModule({ code: command.shader.code });
      const { messages } = await module.getCompilationInfo();
      for (const { type, message } of messages) if (type === 'error') throw new Error(message);
      const layout = device.createPipelineLayout({ bindGroupLayouts: [this.layout] });
      const pipeline = await device.createComputePipelineAsync({ layout, compute: { module } });
      pipelines.set(command.shader, pipeline);
    }
  }

  /** It grows when the first steps bring further arrays. */
  private heapOf(size: number): GPUBuffer {
    const { device, heap: old } = this;
    if (old && old.size >= size) return old;
    const heap = device.createBuffer({ size, usage: STORAGE | COPY_SOURCE | COPY_TARGET });
    if (old) this.copy(old, 0, heap, old.size);
    old?.destroy();
    return (this.heap = heap);
  }

  private copyOut(heap: GPUBuffer, offset: number, size: number): GPUBuffer {
    if (!this.readout || this.readout.size < size) {
      this.readout?.destroy();
      this.readout = this.device.createBuffer({ size, usage: MAP_READ | COPY_TARGET });
    }
    this.copy(heap, offset, this.readout, size);
    return this.readout;
  }

  private copy(from: GPUBuffer, offset: number, to: GPUBuffer, size: number): void {
    const encoder = this.device.createCommandEncoder();
    encoder.copyBufferToBuffer(from, offset, to, 0, size);
    this.device.queue.submit([encoder.finish()]);
  }

  /** Calls go in batches, which end at each upload and when the buffer for their words is full. */
  private submit(commands: readonly Command[], heap: GPUBuffer): void {
    const alignment = this.device.limits.minUniformBufferOffsetAlignment;
    const batch = new Map<Dispatch, number>();
    let filled = 0;
    const flush = (): void => {
      if (batch.size > 0) this.submitBatch(batch, filled, heap);
      batch.clear();
      filled = 0;
    };
    for (const command of commands) {
      if (command.kind === 'upload') {
        flush();
        this.device.queue.writeBuffer(heap, command.start * WORD_BYTES, command.values);
        continue;
      }
      if (filled > BATCH_BYTES) flush();
      batch.set(command, filled);
      this.callWords.set(command.words, filled / WORD_BYTES);
      filled += alignment * Math.ceil(command.words.byteLength / alignment);
    }
    flush();
  }

  /** The batch gives the offset of each call's words. */
  private submitBatch(batch: Map<Dispatch, number>, bytes: number, heap: GPUBuffer): void {
    const { device, callBuffer } = this;
    device.queue.writeBuffer(callBuffer, 0, this.callWords, 0, bytes / WORD_BYTES);
    const bindings = device.createBindGroup({
      layout: this.layout,
      entries: [
        { binding: 0, resource: { buffer: heap } },
        { binding: 1, resource: { buffer: callBuffer, size: CALL_BYTES } },
      ],
    });
    const longestRow = device.limits.maxComputeWorkgroupsPerDimension;
    const encoder = device.createCommandEncoder();
    const pass = encoder.beginComputePass();
    for (const [{ shader }, offset] of batch) {
      const groups = Math.ceil(shader.nodes / WORKGROUP_SIZE);
      const rows = Math.ceil(groups / longestRow);
      pass.setPipeline(this.pipelines.get(shader) as GPUComputePipeline);
      pass.setBindGroup(0, bindings, [offset]);
      pass.dispatchWorkgroups(Math.ceil(groups / rows), rows);
    }
    pass.end();
    device.queue.submit([encoder.finish()]);
  }
}
