import type { Axis, DenseLineMap } from '@nagumo/core';
import {
  denseMap,
  denseWork,
  uniformAxis,
  type AxisEstimate,
  type AxisScheme,
} from '@nagumo/numerics/internal';
import { seriesInterpolant } from '../trigonometric/interpolation.js';

/** A full matrix of this size takes 32 MiB. */
export const MOST_NODES = 2048;

/**
 * A derivative of the cardinal function, k ≠ 0 nodes from its peak, for a period of 2π. The function
 * is sin(nx/2)/(n·tan(x/2)) for even n, and has a sine in place of the tangent for odd n.
 */
function cardinalDerivative(n: number, order: number, k: number): number {
  const sign = k % 2 === 0 ? 1 : -1;
  const [sine, cosine] = [Math.sin((Math.PI * k) / n), Math.cos((Math.PI * k) / n)];
  if (order === 1) return (sign * (n % 2 === 0 ? cosine : 1)) / (2 * sine);
  return (-sign * (n % 2 === 0 ? 1 : cosine)) / (2 * sine ** 2);
}

function derivativeMatrix({ size: n, range }: Axis, order: number): DenseLineMap {
  const scale = ((2 * Math.PI) / (range[1] - range[0])) ** order;
  const column = new Float64Array(n);
  for (let k = 1; k < n; k++) {
    // The shorter way round keeps the angles small, and the matrix exactly (anti)symmetric.
    column[k] = scale * cardinalDerivative(n, order, k <= n / 2 ? k : k - n);
    if (order === 2) column[0] -= column[k];
  }
  return denseMap(n, n, (i, j) => column[(i - j + n) % n]);
}

export function sincEstimate({ name, size, range }: Axis): AxisEstimate | { declined: string } {
  if (size > MOST_NODES) return { declined: `takes at most ${MOST_NODES} nodes along ${name}` };
  const wavenumber = (Math.PI * size) / (range[1] - range[0]);
  return { nodes: size, wavenumber, work: denseWork(size), storage: size * size };
}

/** Fourier collocation on a periodic axis, as matrices. */
export function sincScheme(axis: Axis): AxisScheme {
  const grid = uniformAxis(axis, 'vertices');
  return {
    nodes: grid.nodes,
    weights: grid.weights,
    derivative: (order) => derivativeMatrix(axis, order),
    interpolant: (position) => seriesInterpolant(grid, 'fourier', position),
  };
}
