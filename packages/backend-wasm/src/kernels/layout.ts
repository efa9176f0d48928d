import type { ArrayRead, Edge } from '@nagumo/core';

/** How an access moves along one axis. Only a shift that needs its edge rule is kept here. */
export interface Step {
  readonly stride: number;
  readonly shift: number;
  readonly edge?: Edge;
}

/** The element `offset + Σ stride·(i + shift)`, with each i + shift brought inside by its rule. */
export interface Access {
  readonly array: number;
  readonly offset: number;
  readonly steps: readonly Step[];
}

/** A kernel's box as three loops, the innermost first, and its accesses in terms of them. */
export interface Layout {
  readonly sizes: readonly number[];
  readonly accesses: readonly Access[];
}

/** Rows shorter than this would be mostly edge, so a longer axis goes innermost. */
const SHORT_ROW = 6;
const STILL: Step = { stride: 0, shift: 0 };

/** The equivalent shift nearest to 0. It takes a node past an end at most once. */
function reducedShift(shift: number, size: number, edge: Edge): number {
  const period = { wrap: size, 'mirror-face': 2 * size, 'mirror-node': 2 * size - 2 }[edge];
  return size === 1 ? 0 : shift - period * Math.round(shift / period);
}

function normalise(read: ArrayRead, shape: readonly number[]): Access {
  let offset = read.offset ?? 0;
  let denseStride = 1;
  const steps = shape.map((size, axis): Step => {
    const stride = read.strides?.[axis] ?? denseStride;
    const edge = read.edges?.[axis];
    const given = read.shift?.[axis] ?? 0;
    denseStride *= size;
    if (edge === undefined) offset += stride * given;
    const shift = edge === undefined || stride === 0 ? 0 : reducedShift(given, size, edge);
    return shift === 0 ? { stride, shift: 0 } : { stride, shift, edge };
  });
  return { array: read.array, offset, steps };
}

interface Loop {
  readonly axis: number;
  size: number;
}

/** Axes of one node vanish, and an axis that continues the one before it joins that one's loop. */
function loopsOf(shape: readonly number[], accesses: readonly Access[]): Loop[] {
  const loops: Loop[] = [];
  shape.forEach((size, axis) => {
    if (size === 1) return;
    const inner = loops.at(-1);
    const continues = (loop: Loop, { steps }: Access): boolean =>
      steps[loop.axis].shift === 0 &&
      steps[axis].shift === 0 &&
      steps[axis].stride === steps[loop.axis].stride * loop.size;
    if (inner && accesses.every((access) => continues(inner, access))) inner.size *= size;
    else loops.push({ axis, size });
  });
  if (loops.length > 1 && loops[0].size < SHORT_ROW) loops.sort((a, b) => b.size - a.size);
  return loops;
}

export function layOut(shape: readonly number[], reads: readonly ArrayRead[]): Layout {
  const accesses = reads.map((read) => normalise(read, shape));
  const loops = loopsOf(shape, accesses);
  const levels = [0, 1, 2].map((level) => loops.at(level));
  return {
    sizes: levels.map((loop) => loop?.size ?? 1),
    accesses: accesses.map((access) => ({
      ...access,
      steps: levels.map((loop) => (loop ? access.steps[loop.axis] : STILL)),
    })),
  };
}

/** Index j past an end of the axis stands for `sign·j + constant`. The shift tells which end. */
export function reflection({ shift, edge }: Step, size: number): [sign: number, constant: number] {
  if (edge === 'wrap') return [1, shift < 0 ? size : -size];
  if (edge === 'mirror-face') return [-1, shift < 0 ? -1 : 2 * size - 1];
  return [-1, shift < 0 ? 0 : 2 * size - 2];
}

/** The lowest and the highest element that an access touches. */
export function extentOf({ offset, steps }: Access, sizes: readonly number[]): [number, number] {
  const extent: [number, number] = [offset, offset];
  steps.forEach((step, axis) => {
    const last = sizes[axis] - 1;
    const [sign, constant] = reflection(step, sizes[axis]);
    // The index is piecewise linear in the node: its extremes lie at the ends or at the break.
    const indices = [step.shift, last + step.shift, -1, 0, last, last + 1]
      .filter((j) => j >= step.shift && j <= last + step.shift)
      .map((j) => (j < 0 || j > last ? sign * j + constant : j));
    const elements = indices.map((index) => index * step.stride);
    extent[0] += Math.min(...elements);
    extent[1] += Math.max(...elements);
  });
  return extent;
}
