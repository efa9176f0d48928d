// Blocking in time. Several calls cross the box together, along its last axis, so that each finds
// in the cache what the one before it has just written. With a stencil that reaches r slices, call s
// trails the first by s·r. It also leaves out s·r slices at either end, since a periodic axis makes
// them depend on the far end; those are filled in afterwards, call by call.
//
//   call 2   · · █ █ █ █ █ █ · ·
//   call 1   · █ █ █ █ █ █ █ █ ·      █ in the front, · afterwards
//   call 0   █ █ █ █ █ █ █ █ █ █
//
// Threads cut the axis into strips, and take a front across each. The wedges that are left between
// strips are a second job, so the threads meet twice for all the calls.
import type { Kernel } from '@nagumo/core';
import type { Arena } from '../arena.js';
import { AT_ONCE, cutAt, type Job } from '../threads/job.js';
import type { Pool } from '../threads/pool.js';
import type { CompiledKernel, Frame } from './compiled-kernel.js';

/** The most calls in a front. */
const DEPTH = 16;
/** How far the front moves at a time. */
const NODES_PER_BAND = 4096;
/** A smaller box stays in the cache from one call to the next. */
const LEAST_NODES = 16_384;
/** Fronts are made shallower until there is room for this many strips, to balance the threads. */
const STRIPS_PER_THREAD = 2;

/** A box as slices across its last axis. */
interface Slicing {
  readonly slices: number;
  readonly rowsPerSlice: number;
  readonly slicesPerBand: number;
  /** How many slices away from its node a read may lie. */
  readonly reach: number;
}

interface Call extends Slicing {
  readonly kernel: CompiledKernel;
  readonly frame: Frame;
}

/** Undefined where a front gains nothing, or the kernel's outermost loop is not the last axis. */
function slicingOf(kernel: CompiledKernel, shape: readonly number[]): Slicing | undefined {
  const { sizes, accesses } = kernel.layout;
  const nodes = sizes[0] * sizes[1] * sizes[2];
  const slices = shape[shape.length - 1];
  const nodesPerSlice = nodes / slices;
  const outermost = sizes[2] > 1 ? 2 : 1;
  const isSliced =
    sizes[outermost] === slices &&
    kernel.outputs.every(({ steps }) => steps[outermost].stride === nodesPerSlice);
  if (nodes < LEAST_NODES || !isSliced) return undefined;
  return {
    slices,
    rowsPerSlice: nodesPerSlice / sizes[0],
    slicesPerBand: Math.ceil(NODES_PER_BAND / nodesPerSlice),
    reach: Math.max(0, ...accesses.map(({ steps }) => Math.abs(steps[outermost].shift))),
  };
}

function sweepSlices(
  job: Job,
  { kernel, frame, rowsPerSlice }: Call,
  first: number,
  end: number,
): void {
  kernel.sweepRows(job, frame, first * rowsPerSlice, end * rowsPerSlice);
}

export class Wavefront {
  /** The first `waiting` of these are yet to be made. */
  private readonly calls: Call[] = [];
  private waiting = 0;
  private reach = 0;

  constructor(
    private readonly arena: Arena,
    private readonly pool: Pool,
  ) {}

  /** The kernel, with its calls put off until there are enough for a front. */
  admit(kernel: CompiledKernel, shape: readonly number[]): Kernel {
    const runAtOnce: Kernel['run'] = (arrays, scalars) => {
      this.finish();
      kernel.run(arrays, scalars);
    };
    const slicing = slicingOf(kernel, shape);
    if (!slicing) return { run: runAtOnce };

    this.reach = Math.max(this.reach, slicing.reach);
    const callAt = Array.from({ length: DEPTH }, (): Call => {
      return { ...slicing, kernel, frame: kernel.createFrame() };
    });
    return {
      run: (arrays, scalars) => {
        const call = callAt[this.waiting];
        kernel.beginCall(call.frame, arrays, scalars);
        this.calls[this.waiting++] = call;
        if (this.waiting === DEPTH) this.finish();
      },
    };
  }

  finish(): void {
    const count = this.waiting;
    if (count === 0) return;
    this.waiting = 0;
    this.arena.demandOpen();
    if (this.isShareable(count)) {
      const depth = this.sharedDepth();
      for (let s = 0; s < count; s += depth) this.share(s, Math.min(count, s + depth));
    } else {
      this.sweepFront(AT_ONCE, 0, count, 0, this.calls[0].slices);
      this.fillWedge(AT_ONCE, 0, count, 0);
    }
  }

  private isShareable(count: number): boolean {
    if (!this.pool.isWorthSharing(this.workOf(0, count))) return false;
    return this.calls.every(({ kernel, frame }, s) => s >= count || kernel.isShareable(frame));
  }

  private workOf(firstCall: number, endCall: number): number {
    let work = 0;
    for (let s = firstCall; s < endCall; s++) work += this.calls[s].kernel.work;
    return work;
  }

  /** The fewest slices in a strip, such that the wedges at its ends do not touch each other. */
  private leastWidth(depth: number): number {
    return Math.max(1, 2 * depth * this.reach);
  }

  private sharedDepth(): number {
    const width = this.calls[0].slices / (STRIPS_PER_THREAD * this.pool.threads);
    let depth = DEPTH;
    while (depth > 1 && this.leastWidth(depth) > width) depth /= 2;
    return depth;
  }

  /** Makes the calls from `firstCall` up to `endCall`, on all threads. */
  private share(firstCall: number, endCall: number): void {
    const { pool } = this;
    const { kernel, frame, slices } = this.calls[firstCall];
    const depth = endCall - firstCall;
    if (depth === 1) return kernel.sweepBox(frame);

    const work = this.workOf(firstCall, endCall);
    const fronts = pool.begin(work);
    const roomPerThread = Math.floor(slices / this.leastWidth(depth) / pool.threads);
    const strips = Math.min(fronts.tasks, roomPerThread * pool.threads);
    for (let strip = 0; strip < strips; strip++) {
      const lower = cutAt(strip, strips, slices);
      this.sweepFront(fronts, firstCall, endCall, lower, cutAt(strip + 1, strips, slices));
      fronts.endTask();
    }
    fronts.finish();

    const wedges = pool.begin((work * strips * (depth - 1) * this.reach) / slices);
    for (let task = 0; task < wedges.tasks; task++) {
      const endStrip = cutAt(task + 1, wedges.tasks, strips);
      for (let strip = cutAt(task, wedges.tasks, strips); strip < endStrip; strip++) {
        this.fillWedge(wedges, firstCall, endCall, cutAt(strip, strips, slices));
      }
      wedges.endTask();
    }
    wedges.finish();
  }

  /** Takes the calls across the slices from `lower` up to `upper`. */
  private sweepFront(
    job: Job,
    firstCall: number,
    endCall: number,
    lower: number,
    upper: number,
  ): void {
    const { slicesPerBand } = this.calls[0];
    for (let front = lower; front < upper; front += slicesPerBand) {
      for (let s = firstCall; s < endCall; s++) {
        const lag = (s - firstCall) * this.reach;
        const first = Math.max(lower + lag, front - lag);
        const end = Math.min(upper, front + slicesPerBand) - lag;
        sweepSlices(job, this.calls[s], first, end);
      }
    }
  }

  /** What the fronts left out on both sides of a cut. The cut at 0 joins the two ends of the axis. */
  private fillWedge(job: Job, firstCall: number, endCall: number, cut: number): void {
    const { slices } = this.calls[0];
    for (let s = firstCall + 1; s < endCall; s++) {
      const call = this.calls[s];
      const margin = Math.min(slices, (s - firstCall) * this.reach);
      if (cut > 0) {
        sweepSlices(job, call, cut - margin, cut + margin);
      } else {
        sweepSlices(job, call, 0, margin);
        sweepSlices(job, call, Math.max(margin, slices - margin), slices);
      }
    }
  }
}
