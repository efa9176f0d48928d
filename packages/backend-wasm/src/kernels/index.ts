import type { Kernel, KernelSpec } from '@nagumo/core';
import type { Arena } from '../arena.js';
import { instantiate } from '../assemble.js';
import { emit, type Sweep } from './emit.js';
import { flushTiny, isFlushDue, nextCall } from './flush.js';
import { extentOf, type Access, type Layout } from './layout.js';
import { translate } from './translate.js';

/** Engines switch to optimised code only between calls, so a large box takes many. */
const NODES_PER_SWEEP = 16_384;

/** One of the arrays given to `run`. */
class Slot {
  /** Callers mostly repeat an array or swap two, and these need no second look. */
  private latest?: Float64Array;
  private latestAddress = 0;
  private earlier?: Float64Array;
  private earlierAddress = 0;

  constructor(
    readonly index: number,
    private readonly leastLength: number,
  ) {}

  addressOf(array: Float64Array | undefined, arena: Arena): number {
    if (array !== undefined && array === this.latest) return this.latestAddress;
    if (array !== undefined && array === this.earlier) return this.earlierAddress;
    if (array === undefined || array.length < this.leastLength) {
      const needed = `at least ${this.leastLength} elements`;
      throw new RangeError(`A kernel needs ${needed} in array ${this.index}.`);
    }
    const address = arena.addressOf(array);
    this.earlier = this.latest;
    this.earlierAddress = this.latestAddress;
    this.latest = array;
    this.latestAddress = address;
    return address;
  }
}

function slotsOf({ accesses, sizes }: Layout): Slot[] {
  const lengths = new Map<number, number>();
  for (const access of accesses) {
    const { array } = access;
    const [lowest, highest] = extentOf(access, sizes);
    if (lowest < 0) throw new RangeError(`A kernel reaches before the start of array ${array}.`);
    lengths.set(array, Math.max(lengths.get(array) ?? 0, highest + 1));
  }
  return [...lengths].map(([index, length]) => new Slot(index, length));
}

class CompiledKernel implements Kernel {
  private readonly sweep: Sweep;
  private readonly sizes: readonly number[];
  private readonly outputs: readonly Access[];
  private readonly slots: readonly Slot[];
  /** The frame in the arena through which a call's arguments reach the sweep. */
  private readonly frame: number;
  private readonly scalars: Float64Array;
  private readonly addresses: Uint32Array;
  private call = 0;

  constructor(
    private readonly arena: Arena,
    spec: KernelSpec,
  ) {
    const code = translate(spec);
    const { layout, scalarCount } = code;
    this.sizes = layout.sizes;
    this.outputs = code.outputs.map(({ access }) => layout.accesses[access]);
    this.slots = slotsOf(layout);

    const arrayCount = Math.max(0, ...this.slots.map(({ index }) => index + 1));
    const frame = arena.allocate(scalarCount + Math.ceil(arrayCount / 2));
    this.frame = arena.addressOf(frame);
    this.scalars = frame.subarray(0, scalarCount);
    this.addresses = new Uint32Array(
      frame.buffer,
      this.frame + this.scalars.byteLength,
      arrayCount,
    );

    const host = Object.fromEntries(code.graph.callees.map(({ evaluate }, i) => [i, evaluate]));
    this.sweep = instantiate<{ sweep: Sweep }>(arena, emit(code), host).sweep;
  }

  run(arrays: readonly Float64Array[], scalars: ArrayLike<number>): void {
    this.arena.demandOpen();
    const count = this.scalars.length;
    if (scalars.length < count) {
      throw new RangeError(`A kernel needs ${count} scalars, not ${scalars.length}.`);
    }
    for (let i = 0; i < count; i++) this.scalars[i] = scalars[i];
    for (const slot of this.slots) {
      this.addresses[slot.index] = slot.addressOf(arrays[slot.index], this.arena);
    }

    this.sweepBox();
    if (isFlushDue(this.call)) {
      for (const output of this.outputs) flushTiny(arrays[output.array], output, this.sizes);
    }
    this.call = nextCall(this.call);
  }

  private sweepBox(): void {
    const { sweep, frame, sizes } = this;
    const length = sizes[0];
    const rows = sizes[1] * sizes[2];
    if (length * rows <= NODES_PER_SWEEP) return sweep(frame, 0, rows, 0, length);

    const rowsPerSweep = Math.ceil(NODES_PER_SWEEP / length);
    for (let row = 0; row < rows; row += rowsPerSweep) {
      const endRow = Math.min(rows, row + rowsPerSweep);
      for (let i = 0; i < length; i += NODES_PER_SWEEP) {
        sweep(frame, row, endRow, i, Math.min(length, i + NODES_PER_SWEEP));
      }
    }
  }
}

export function createKernel(arena: Arena, spec: KernelSpec): Kernel {
  const { shape } = spec;
  const isSize = (size: number): boolean => Number.isInteger(size) && size >= 0;
  if (shape.length < 1 || shape.length > 3 || !shape.every(isSize)) {
    throw new RangeError(`[${shape.join(', ')}] is not the shape of a kernel.`);
  }
  return shape.includes(0) ? { run: () => undefined } : new CompiledKernel(arena, spec);
}
