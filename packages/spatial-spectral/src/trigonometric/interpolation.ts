import type { AxisBasis, GridAxis } from '@nagumo/core';
import type { Interpolant } from '@nagumo/numerics';

/** The trigonometric polynomial that is 1 at node 0 and 0 at the other nodes of a period. */
function periodicSinc(distance: number, period: number): number {
  const s = distance - period * Math.round(distance / period);
  if (Math.abs(s) < 1e-9) return 1;
  const angle = (Math.PI * s) / period;
  return Math.sin(Math.PI * s) / (period * (period % 2 === 0 ? Math.tan(angle) : Math.sin(angle)));
}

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
