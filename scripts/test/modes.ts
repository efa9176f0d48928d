import { diagonalForm, space, type SolverOptions } from '@nagumo/core';
import { nagumo, problemOf } from './support.js';

/** The eigenvalues of a space's second derivative on an interval, from the highest real part down. */
export function secondDerivativeSpectrum(
  range: [number, number],
  grid: number,
  boundary,
  solver: SolverOptions,
) {
  const source = { equations: { u: 'dxx(u)' }, domain: { x: range }, grid, boundary };
  const built = nagumo.build(
    diagonalForm,
    problemOf({ ...source, initial: { u: 0 }, time: { end: 1, every: 1 } }, solver),
  );
  const eigenvalues = built.value.blocks.flatMap(({ modes, width, matrices }) =>
    Array.from({ length: modes }, (_, k) => ({
      re: matrices[k],
      im: width > 1 ? matrices[modes + k] : 0,
    })),
  );
  const estimate = built.factsOf(space).linearRate;
  built.close();
  eigenvalues.sort((a, b) => b.re - a.re);
  return { eigenvalues, radius: -eigenvalues[eigenvalues.length - 1].re, estimate };
}
