import type { Kernel, KernelSpec } from '@nagumo/core';
import type { Arena } from '../arena.js';
import { instantiate, type Procedure } from '../assemble.js';
import { AT_ONCE, cutAt, type Job } from '../threads/job.js';
import type { Pool } from '../threads/pool.js';
import { emit, type KernelCode } from './emit.js';
import { flushOf, isFlushDue, nextCall } from './flush.js';
import { Independence } from './independence.js';
import type { Access, Layout } from './layout.js';
import { slotsOf, type Slot } from './slots.js';
import { translate } from './translate.js';

/** Engines switch to optimised code only between calls, so a large box takes many. */
const NODES_PER_SWEEP = 16_384;
/** Threads cut rows only between cache lines. */
const NODES_PER_CUT = 8;
/** With fewer, whole rows would make uneven tasks. */
const ROWS_PER_TASK = 4;
const NANOSECONDS_PER_OPERATION = 0.05;

/** The place in the arena through which the arguments of a call reach the sweep. */
export interface Frame {
  readonly address: number;
  readonly scalars: Float64Array;
  readonly addresses: Uint32Array;
  /** Set if the call must end by making its tiniest outputs 0. */
  flush: Procedure | undefined;
}

function compileSweep(arena: Arena, code: KernelCode): Procedure {
  const callees = code.graph.callees.map(({ evaluate }) => evaluate);
  return instantiate(arena, emit(code), 'sweep', callees);
}

export class CompiledKernel implements Kernel {
  readonly layout: Layout;
  readonly outputs: readonly Access[];
  /** The estimated nanoseconds of a call. */
  readonly work: number;
  /** Whether a call on its own is worth sharing among threads. */
  private readonly isShared: boolean;
  /** Whether a call is one sweep. For an ODE, cutting the box would take longer than evaluating it. */
  private readonly isBrief: boolean;
  private readonly rows: number;
  private readonly length: number;
  private readonly sweep: Procedure;
  private readonly independence: Independence;
  private readonly slots: readonly Slot[];
  private readonly code: KernelCode;
  private readonly frame: Frame;
  private flush?: Procedure;
  private call = 0;

  constructor(
    private readonly arena: Arena,
    private readonly pool: Pool,
    spec: KernelSpec,
  ) {
    const code = translate(spec);
    this.layout = code.layout;
    this.outputs = code.outputs.map(({ access }) => code.layout.accesses[access]);
    this.slots = slotsOf(code.layout);
    this.code = code;
    this.frame = this.createFrame();
    this.sweep = compileSweep(arena, code);
    this.independence = new Independence(code.layout, this.outputs);

    const { sizes } = code.layout;
    this.length = sizes[0];
    this.rows = sizes[1] * sizes[2];
    const nodes = this.rows * this.length;
    this.work = nodes * (code.graph.nodeWork + code.outputs.length) * NANOSECONDS_PER_OPERATION;
    this.isShared =
      nodes > NODES_PER_CUT && this.sweep.imports !== undefined && pool.expect(this.work) > 1;
    this.isBrief = nodes <= NODES_PER_SWEEP && !this.isShared;
  }

  run(arrays: readonly Float64Array[], scalars: ArrayLike<number>): void {
    const { frame } = this;
    this.beginCall(frame, arrays, scalars);
    if (this.isBrief && !frame.flush) this.sweep.entry(frame.address, 0, this.rows, 0, this.length);
    else this.sweepBox(frame);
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

  /** Whether several threads may work on this call. */
  isShareable({ addresses }: Frame): boolean {
    return this.sweep.imports !== undefined && this.independence.holdsAt(addresses);
  }

  /** All nodes, on as many threads as gain. */
  sweepBox(frame: Frame): void {
    const { pool, work, rows, length } = this;
    const job = this.isShared && this.isShareable(frame) ? pool.begin(work) : AT_ONCE;
    const { tasks } = job;
    if (tasks === 1) return this.sweepRows(job, frame, 0, rows);

    const cutsRows = rows < ROWS_PER_TASK * tasks && rows < length / NODES_PER_CUT;
    for (let task = 0; task < tasks; task++) {
      if (cutsRows) {
        const begin = cutAt(task, tasks, length, NODES_PER_CUT);
        const end = cutAt(task + 1, tasks, length, NODES_PER_CUT);
        this.sweepRows(job, frame, 0, rows, begin, end);
      } else {
        this.sweepRows(job, frame, cutAt(task, tasks, rows), cutAt(task + 1, tasks, rows));
      }
      job.endTask();
    }
    job.finish();
  }

  /** The nodes from `begin` up to `end` in the rows from `firstRow` up to `endRow`, if any. */
  sweepRows(
    job: Job,
    { address, flush }: Frame,
    firstRow: number,
    endRow: number,
    begin = 0,
    end = this.length,
  ): void {
    const rowsPerSweep = Math.ceil(NODES_PER_SWEEP / this.length);
    for (let row = firstRow; row < endRow; row += rowsPerSweep) {
      const nextRow = Math.min(endRow, row + rowsPerSweep);
      for (let node = begin; node < end; node += NODES_PER_SWEEP) {
        const nextNode = Math.min(end, node + NODES_PER_SWEEP);
        job.add(this.sweep, address, row, nextRow, node, nextNode, 0);
        if (flush) job.add(flush, address, row, nextRow, node, nextNode, 0);
      }
    }
  }
}
