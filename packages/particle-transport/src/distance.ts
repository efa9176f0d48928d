import { NagumoError, type Frame, type Problem } from '@nagumo/core';
import { coordinatesOf } from '@nagumo/numerics';
import { product } from '@nagumo/numerics/internal';
import { densityAt } from './density.js';

type Solution = Pick<Frame, 'grid' | 'fields'>;

/**
 * √∫ ρ Σ (a − b)² dx over the fields, with the density of the problem's network: Crevat and Filbet's
 * 𝒟_ε (their eq. 3.6) if one of the frames is from a run with range 0.
 */
export function networkDistance(problem: Problem, a: Solution, b: Solution): number {
  const { network, fields } = problem;
  if (!network) throw new NagumoError('input', 'The problem has no network.');
  const { axes } = a.grid;
  const describe = ({ grid }: Solution): string =>
    grid.axes.map(({ nodes }) => nodes.join()).join(';');
  if (
    describe(a) !== describe(b) ||
    fields.some(({ name }) => !a.fields[name] || !b.fields[name])
  ) {
    throw new NagumoError('input', "Both frames must hold the problem's fields, on the same grid.");
  }

  let integral = 0;
  a.fields[network.field].forEach((value, node) => {
    if (Number.isNaN(value)) return; // the node is empty
    let squares = 0;
    for (const { name } of fields) squares += (a.fields[name][node] - b.fields[name][node]) ** 2;
    integral += densityAt(problem, network, coordinatesOf(a.grid, node)) * squares;
  });
  return Math.sqrt(integral * product(axes.map(({ weights }) => weights[0])));
}
