import type { Grid, Snapshot } from '@nagumo/core';
import { denseStrides, maximumNorm } from '@nagumo/numerics/internal';
import { endFactor } from './scheme.js';

/** Last coefficients above this share of a field's size mean that the grid does not resolve it. */
const UNRESOLVED = 1e-3;
/** On coarser axes even a parabola has such coefficients. */
const FEWEST_NODES_TO_JUDGE = 8;
/** A field smaller than this may be rounding noise. */
const NOISE = 1e-10;

/** The largest of the last few Chebyshev coefficients, over the lines of an axis. */
export function seriesTail(values: ArrayLike<number>, size: number, stride = 1): number {
  const degree = size - 1;
  let largest = 0;
  // One of every two may vanish by symmetry, and those of a front beat with its position.
  const count = Math.min(6, 2 + Math.floor(size / 16));
  for (let k = size - count; k < size; k++) {
    const weights = Float64Array.from({ length: size }, (_, j) => {
      const scale = (2 * endFactor(j, degree) * endFactor(k, degree)) / degree;
      return scale * Math.cos((Math.PI * j * k) / degree);
    });
    for (let line = 0; line < values.length / size; line++) {
      const start = (line - (line % stride)) * size + (line % stride);
      let coefficient = 0;
      for (let j = 0; j < size; j++) coefficient += weights[j] * values[start + j * stride];
      largest = Math.max(largest, Math.abs(coefficient));
    }
  }
  return largest;
}

/** A front that is too thin for the grid stays bounded and looks plausible, so it needs a warning. */
export function resolutionWarning({ axes }: Grid, fields: Snapshot['fields']): string | undefined {
  const strides = denseStrides(axes.map(({ nodes }) => nodes.length));
  for (const [field, values] of Object.entries(fields)) {
    const size = maximumNorm(values);
    for (const [axis, { name, nodes, periodic }] of axes.entries()) {
      if (periodic || nodes.length < FEWEST_NODES_TO_JUDGE || size < NOISE) continue;
      const share = seriesTail(values, nodes.length, strides[axis]) / size;
      if (share > UNRESOLVED) {
        return (
          `The grid does not resolve ${field} along ${name}: its last Chebyshev coefficients are ` +
          `${share.toPrecision(2)} of its size. Use more nodes.`
        );
      }
    }
  }
  return undefined;
}
