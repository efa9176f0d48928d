import type { Kernel, KernelSpec } from '@nagumo/core';
import type { Arena } from '../arena.js';
import { instantiate } from '../assemble.js';
import { emit, type KernelCode, type Sweep } from './emit.js';
import { flushOf, isFlushDue, nextCall } from './flush.js';
import type { Access, Layout } from './layout.js';
import { slotsOf, type Slot } from './slots.js';
import { translate } from './translate.js';

/** Engines switch to optimised code only between calls, so a large box takes many. */
const NODES_PER_SWEEP = 16_384;

/** The place in the arena through which the arguments of a call reach the sweep. */
export interface Frame {
  readonly address: number;
  readonly scalars: Float64Array;
  readonly addresses: Uint32Array;
  /** Set if the call must end by making its tiniest outputs 0. */
  flush: Sweep | undefined;
}

function compileSweep(arena: Arena, code: KernelCode): Sweep {
  const host = Object.fromEntries(code.graph.callees.map(({ evaluate }, i) => [i, evaluate]));
  return instantiate<{ sweep: Sweep }>(arena, emit(code), host).sweep;
}

export class CompiledKernel implements Kernel {
  readonly layout: Layout;
  readonly outputs: readonly Access[];
  private readonly sweep: Sweep;
  private readonly slots: readonly Slot[];
  private readonly code: KernelCode;
  private readonly frame: Frame;
  private flush?: Sweep;
  private call = 0;

  constructor(
    private readonly arena: Arena,
    spec: KernelSpec,
  ) {
    const code = translate(spec);
    this.layout = code.layout;
    this.outputs = code.outputs.map(({ access }) => code.layout.accesses[access]);
    this.slots = slotsOf(code.layout);
    this.code = code;
    this.frame = this.createFrame();
    this.sweep = compileSweep(arena, code);
  }

  run(arrays: readonly Float64Array[], scalars: ArrayLike<number>): void {
    const { sizes } = this.layout;
    this.beginCall(this.frame, arrays, scalars);
    this.sweepRows(this.frame, 0, sizes[1] * sizes[2]);
  }

  createFrame(): Frame {
    const { arena } = this;
    const { scalarCount } = this.code;
    const arrayCount = Math.max(0, ...this.slots.map(({ index }) => index + 1));
    const memory = arena.allocate(scalarCount + Math.ceil(arrayCount / 2));
    const address = arena.addressOf(memory);
    const scalars = memory.subarray(0, scalarCount);
    const addresses = new Uint32Array(memory.buffer, address + scalars.byteLength, arrayCount);
    return { address, scalars, addresses, flush: undefined };
  }

  /** Checks the arguments of a call, and copies them into a frame. */
  beginCall(frame: Frame, arrays: readonly Float64Array[], scalars: ArrayLike<number>): void {
    const { arena } = this;
    const { scalarCount } = this.code;
    arena.demandOpen();
    if (scalars.length < scalarCount) {
      throw new RangeError(`A kernel needs ${scalarCount} scalars, not ${scalars.length}.`);
    }
    for (let i = 0; i < scalarCount; i++) frame.scalars[i] = scalars[i];
    for (const slot of this.slots) {
      frame.addresses[slot.index] = slot.addressOf(arrays[slot.index], arena);
    }
    frame.flush = isFlushDue(this.call)
      ? (this.flush ??= compileSweep(arena, flushOf(this.code)))
      : undefined;
    this.call = nextCall(this.call);
  }

  /** The rows from `first` up to `end`, which may be none. */
  sweepRows({ address, flush }: Frame, first: number, end: number): void {
    const { sweep } = this;
    const length = this.layout.sizes[0];
    const rowsPerSweep = Math.ceil(NODES_PER_SWEEP / length);
    for (let row = first; row < end; row += rowsPerSweep) {
      const endRow = Math.min(end, row + rowsPerSweep);
      for (let i = 0; i < length; i += NODES_PER_SWEEP) {
        const endNode = Math.min(length, i + NODES_PER_SWEEP);
        sweep(address, row, endRow, i, endNode);
        flush?.(address, row, endRow, i, endNode);
      }
    }
  }
}
