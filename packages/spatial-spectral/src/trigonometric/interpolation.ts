import type { AxisBasis, GridAxis } from '@nagumo/core';
import { periodicSinc, type Interpolant } from '@nagumo/numerics/internal';

/** Evaluates the series itself. Between walls, each node acts together with its mirror images. */
export function seriesInterpolant(axis: GridAxis, basis: AxisBasis, position: number): Interpolant {
  const size = axis.nodes.length;
  const fraction = (position - axis.range[0]) / (axis.range[1] - axis.range[0]);

  function weightOf(node: number): number {
    if (basis === 'fourier') return periodicSinc(fraction * size - node, size);
    const [cells, depth] = basis.nodes === 'centres' ? [size, node + 1 / 2] : [size - 1, node];
    const [lower, upper] = [basis.lower, basis.upper].map((parity) => (parity === 'even' ? 1 : -1));
    const image = (at: number): number => periodicSinc(fraction * cells - at, 4 * cells);
    const images =
      image(depth) +
      lower * image(-depth) +
      upper * image(2 * cells - depth) +
      lower * upper * image(2 * cells + depth);
    return depth === 0 || depth === cells ? images / 2 : images; // a node on a wall is its own image
  }
  return Array.from({ length: size }, (_, node) => ({ node, weight: weightOf(node) }));
}
