// Blocking in time. Several calls cross the box together, along its last axis, so that each finds
// in the cache what the one before it has just written. With a stencil that reaches r slices, call s
// trails the first by s·r. It also leaves out s·r slices at either end, since a periodic axis makes
// them depend on the far end; those are filled in afterwards, call by call.
//
//   call 2   · · █ █ █ █ █ █ · ·
//   call 1   · █ █ █ █ █ █ █ █ ·      █ in the front, · afterwards
//   call 0   █ █ █ █ █ █ █ █ █ █
import type { Kernel } from '@nagumo/core';
import type { Arena } from '../arena.js';
import type { CompiledKernel, Frame } from './compiled-kernel.js';

/** The most calls in a front. */
const DEPTH = 16;
/** How far the front moves at a time. */
const NODES_PER_BAND = 4096;
/** A smaller box stays in the cache from one call to the next. */
const LEAST_NODES = 16_384;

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

function sweepSlices({ kernel, frame, rowsPerSlice }: Call, first: number, end: number): void {
  kernel.sweepRows(frame, first * rowsPerSlice, end * rowsPerSlice);
}

export class Wavefront {
  /** The first `waiting` of these are yet to be made. */
  private readonly calls: Call[] = [];
  private waiting = 0;
  private reach = 0;

  constructor(private readonly arena: Arena) {}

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
    this.sweepFront(count);
    this.fillEnds(count);
  }

  private sweepFront(count: number): void {
    const { slices, slicesPerBand } = this.calls[0];
    for (let front = 0; front < slices; front += slicesPerBand) {
      for (let s = 0; s < count; s++) {
        const lag = s * this.reach;
        const first = Math.max(lag, front - lag);
        const end = Math.min(slices, front + slicesPerBand) - lag;
        sweepSlices(this.calls[s], first, end);
      }
    }
  }

  private fillEnds(count: number): void {
    const { slices } = this.calls[0];
    for (let s = 1; s < count; s++) {
      const margin = Math.min(slices, s * this.reach);
      sweepSlices(this.calls[s], 0, margin);
      sweepSlices(this.calls[s], Math.max(margin, slices - margin), slices);
    }
  }
}
