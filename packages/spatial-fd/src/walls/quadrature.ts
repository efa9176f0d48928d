import type { Expression } from '@nagumo/core';
import { constant, evaluate } from '@nagumo/equations';
import { DenseLU, type NodePlacement } from '@nagumo/numerics/internal';
import { applyStencil, centralStencil, sequence, staggeredStencil } from '../stencil.js';
import { extrapolate, supportOf, wallDepthOf, type Profile } from './closure.js';

/** The weights tend to 1 by a factor of 9 or more a node, so a longer axis only has more ones. */
const LONGEST_SOLVED = 40;

/** What the nodes' rates are when one node, or one face, holds 1 and the walls are closed. */
function responseTo(
  source: number,
  size: number,
  order: number,
  placement: NodePlacement,
  ofFluxes: boolean,
): number[] {
  const wall = { kind: ofFluxes ? 'value' : 'derivative', data: constant(0) } as const;
  const support = ofFluxes ? sequence(order, 1 / 2) : supportOf(wall, placement, order);
  const stencil = ofFluxes ? staggeredStencil(1, order) : centralStencil(2, order);
  const unit: Profile = (position) => constant(position === source ? 1 : 0);
  const mirrored: Profile = (depth) => unit(size - 1 - depth);
  const [below, above] = [unit, mirrored].map((inside) =>
    extrapolate(inside, wall, wallDepthOf(placement), 1, support),
  );
  const valueAt = (position: number): Expression => {
    if (position < 0) return below(position);
    return position > size - 1 ? above(size - 1 - position) : unit(position);
  };
  return sequence(size).map((node) =>
    evaluate(
      applyStencil(stencil, (distance) => valueAt(node + distance)),
      {},
    ),
  );
}

/**
 * The weights, in cells, whose sum an axis with extrapolating walls conserves: under differences
 * of fluxes, or else under the second difference. As the scheme is exact on polynomials up to its
 * order, they are a quadrature of that order.
 */
export function conservedWeights(
  size: number,
  order: number,
  placement: NodePlacement,
  ofFluxes: boolean,
): Float64Array {
  const count = Math.min(size, LONGEST_SOLVED);
  const system = new DenseLU(count);
  for (let row = 0; row < count - 1; row++) {
    const source = ofFluxes ? row + 1 / 2 : row;
    system.entries.set(responseTo(source, count, order, placement, ofFluxes), row * count);
  }
  system.entries.fill(1, (count - 1) * count);
  const solved = new Float64Array(count);
  solved[count - 1] = placement === 'centres' ? count : count - 1;
  system.factor();
  system.solve(solved);

  return Float64Array.from({ length: size }, (_, node) => {
    const depth = Math.min(node, size - 1 - node);
    return depth < count / 2 ? (solved[depth] + solved[count - 1 - depth]) / 2 : 1;
  });
}
