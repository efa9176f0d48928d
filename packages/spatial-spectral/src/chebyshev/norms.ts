import type { Grid } from '@nagumo/core';
import { denseStrides, maximumNorm } from '@nagumo/numerics/internal';
import { endFactor } from './scheme.js';

/**
 * The norms of Zhou et al. (2023) on a Chebyshev grid: the maximum, and (Σ wⱼeⱼ²)^½ with wⱼ = π/N,
 * halved on the walls. A periodic axis has the weights π/n.
 */
export function chebyshevNorms(
  { axes }: Grid,
  values: Float64Array,
): { maximum: number; weighted: number } {
  const strides = denseStrides(axes.map(({ nodes }) => nodes.length));
  let sum = 0;
  values.forEach((value, node) => {
    const weight = axes.reduce((partial, { nodes: { length: n }, periodic }, axis) => {
      const j = Math.floor(node / strides[axis]) % n;
      return partial * Math.PI * (periodic ? 1 / n : endFactor(j, n - 1) / (n - 1));
    }, 1);
    sum += weight * value ** 2;
  });
  return { maximum: maximumNorm(values), weighted: Math.sqrt(sum) };
}
