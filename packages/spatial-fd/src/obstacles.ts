// The terms, walls and options that differences decline, each by name.
import type { Problem } from '@nagumo/core';
import { isConstant } from '@nagumo/equations';
import {
  derivativeOrder,
  isPointwise,
  splitOf,
  unknownOperator,
  wallsOf,
} from '@nagumo/numerics/internal';
import { highestOrder } from './reach.js';
import { schemeOf, type Scheme } from './scheme.js';

type Obstacle = (problem: Problem, scheme: Scheme) => string | undefined;

const ofAxes: Obstacle = (problem, { order, ghosts, extrapolates }) => {
  for (const [axis, { name, size, walls }] of problem.axes.entries()) {
    const highest = highestOrder(problem, axis);
    if (walls && highest > 1 && highest % 2 === 1) {
      return `has no wall conditions for a derivative of order ${highest} along ${name}`;
    }
    if (extrapolates[axis] && highest > 2) {
      return `cannot keep order ${order} at the walls of ${name} with a derivative of order ${highest}`;
    }
    const mirrored = order === 2 ? ghosts[axis] : Math.ceil(highest / 2);
    const between = extrapolates[axis] ? 2 * order : mirrored + 2;
    const fewest = walls ? between : Math.ceil(highest / 2);
    if (size < fewest) return `needs at least ${fewest} nodes along ${name}`;
  }
  return undefined;
};

const ofHighOrder: Obstacle = (problem, { order, advection, fields, extrapolates }) => {
  if (order === 2) return undefined;
  if (problem.mask) return `cannot keep order ${order} at the edge of a mask: use order 2`;
  if (advection === 'upwind') return `has no upwind differences of order ${order}`;
  for (const [row, { leak }] of fields.entries()) {
    const { name, equation } = problem.fields[row];
    if (leak) {
      return (
        `cannot close ${leak} at order ${order} to the part of the flux of ${name} that a zero ` +
        'slope lets through: use order 2, or give the wall a derivative'
      );
    }
    const axis = extrapolates.findIndex((is, a) => is && derivativeOrder(equation, a) === 1);
    if (axis >= 0) {
      const along = problem.axes[axis].name;
      return `has no stable walls of order ${order} for ${name}, which has a first derivative along ${along} but no second`;
    }
  }
  return undefined;
};

/** A conormal is defined by a whole tensor, which a lone a(x)·dxy(u) is not. */
const ofMixedTerms: Obstacle = (problem, { fields }) => {
  const walls = wallsOf(problem);
  for (const [row, { transport }] of fields.entries()) {
    for (const tensor of transport?.tensors.values() ?? []) {
      const lacksDiagonal = tensor.some((entries, axis) => {
        const closed = problem.mask ?? walls[row][axis]?.some(({ sealed }) => sealed);
        const mixes = entries.some((entry) => !isConstant(entry, 0));
        return closed && mixes && isConstant(entries[axis], 0);
      });
      if (lacksDiagonal) {
        const { name } = problem.fields[row];
        return `cannot tell what no flux means for the mixed derivative of ${name}: write div(D*grad(${name})) with a matrix D`;
      }
    }
  }
  return undefined;
};

const ofFitting: Obstacle = (problem, { fitting, wavenumbers, order, spacing, fields, split }) => {
  if (!fitting) return undefined;
  const { axes } = problem;
  if (fitting === 'fixed' && !wavenumbers) return 'needs a wavenumber for fitting: fixed';
  if (fitting !== 'fixed' && wavenumbers) return `takes no wavenumber with fitting: ${fitting}`;
  if (wavenumbers && wavenumbers.length !== axes.length) {
    return `needs ${axes.length} wavenumbers, one for each axis`;
  }
  const unresolved =
    wavenumbers?.findIndex((mu, a) => !(Math.abs(mu) * spacing[a] <= Math.PI)) ?? -1;
  if (unresolved >= 0) {
    const limit = (Math.PI / spacing[unresolved]).toPrecision(3);
    return `cannot fit a wavenumber above π/h = ${limit} along ${axes[unresolved].name}`;
  }
  if (order > 2) return `fits the three-point stencil only, not that of order ${order}`;
  if (problem.mask) return 'has no fitted stencil on a mask';

  const isDiffusion = (orders: readonly number[]): boolean =>
    orders.every((n) => n === 0 || n === 2) && orders.filter((n) => n > 0).length <= 1;
  const other = fields.findIndex(
    ({ allFluxes }, row) =>
      allFluxes ||
      !isPointwise(split.rest[row]) ||
      splitOf(problem).terms.some((term) => term.row === row && !isDiffusion(term.orders)),
  );
  if (other < 0) return undefined;
  return `fits constant diffusion only, and the equation of ${problem.fields[other].name} has other derivatives`;
};

export function obstacleTo(problem: Problem): string | undefined {
  if (problem.axes.length === 0) return 'needs a domain';
  const operator = unknownOperator(problem, []);
  if (operator === 'fractional_laplacian')
    return `leaves ${operator}(…) to the space fractional-fd`;
  if (operator) return `cannot treat ${operator}(…)`;
  const scheme = schemeOf(problem);
  for (const obstacle of [ofHighOrder, ofAxes, ofMixedTerms, ofFitting]) {
    const reason = obstacle(problem, scheme);
    if (reason) return reason;
  }
  return undefined;
}
