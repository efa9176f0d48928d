import type { Grid } from '@nagumo/core';

export interface Summary {
  readonly min: number;
  readonly max: number;
  /** The integral over the domain by the grid's own quadrature, divided by the domain's size. */
  readonly mean: number;
}

/** NaN marks a node outside the domain, which does not count. */
export function summarise(grid: Grid, values: Float64Array): Summary {
  const [wx, wy, wz] = [0, 1, 2].map((axis) => grid.axes[axis]?.weights ?? Float64Array.of(1));
  let [min, max] = [Infinity, -Infinity];
  let [integral, volume, node] = [0, 0, 0];
  for (const depth of wz) {
    for (const height of wy) {
      let rowIntegral = 0;
      let rowLength = 0;
      for (let i = 0; i < wx.length; i++) {
        const value = values[node++];
        if (Number.isNaN(value)) continue;
        if (value < min) min = value;
        if (value > max) max = value;
        rowIntegral += wx[i] * value;
        rowLength += wx[i];
      }
      integral += depth * height * rowIntegral;
      volume += depth * height * rowLength;
    }
  }
  return { min, max, mean: Math.min(max, Math.max(min, integral / volume)) };
}
