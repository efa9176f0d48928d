import type { Problem } from '@nagumo/core';
import type { Root } from '../uniform/search.js';
import { dispersionOf, type Dispersion } from './dispersion.js';
import { eigenvaluesOf, type Eigenvalue } from './eigenvalues.js';
import { Linearisation } from './linearisation.js';
import type { Wave } from './ray.js';
import { turingThreshold, type TuringThreshold } from './two-species.js';

/**
 * `uniform` and `hopf`: uniform disturbances grow, steadily or in oscillations. `turing` and `wave`:
 * the growth rate peaks at a finite wavelength, where the wave stands still or does not.
 * `long-wave`: like `turing`, but with a band that reaches down to a neutral k = 0.
 * `short-wave`: arbitrarily short waves grow.
 */
export type Instability = 'uniform' | 'hopf' | 'turing' | 'wave' | 'long-wave' | 'short-wave';

export interface StateStability extends Root {
  /** `marginal`: the linear terms do not decide. `not-smooth`: there are no linear terms. */
  readonly verdict: 'stable' | 'unstable' | 'marginal' | 'not-smooth';
  readonly instabilities: readonly Instability[];
  readonly jacobian: readonly (readonly number[])[];
  /** Of the Jacobian, in order of decreasing real part. */
  readonly eigenvalues: readonly Eigenvalue[];
  /** Absent for an ODE. */
  readonly dispersion?: Dispersion;
  readonly threshold?: TuringThreshold;
}

/** Eigenvalues that are known to vanish become exactly 0. */
function withZeros(eigenvalues: readonly Eigenvalue[], count: number): Eigenvalue[] {
  const modulus = ({ re, im }: Eigenvalue): number => Math.hypot(re, im);
  const smallest = eigenvalues.toSorted((a, b) => modulus(a) - modulus(b)).slice(0, count);
  return eigenvalues.map((value) => (smallest.includes(value) ? { re: 0, im: 0 } : value));
}

function spatialInstabilities(dispersion: Dispersion, uniformGrowth: number): Instability[] {
  function kindOf({ frequency, wavenumber }: Wave): Instability {
    if (frequency !== 0) return 'wave';
    const reachesZero = dispersion.bands.some(([from, to]) => from === 0 && to > wavenumber);
    return reachesZero && uniformGrowth === 0 ? 'long-wave' : 'turing';
  }
  const kinds = dispersion.peaks.map(kindOf);
  return dispersion.shortWaves === 'do-not-grow' ? kinds : [...kinds, 'short-wave'];
}

export function classify(
  problem: Problem,
  root: Root,
  { conserved, perAxis }: { readonly conserved: number; readonly perAxis: boolean },
): StateStability {
  const linearisation = new Linearisation(problem, root.values, perAxis);
  const { jacobian } = linearisation;
  if (!linearisation.terms.every(({ coefficient }) => Number.isFinite(coefficient))) {
    return { ...root, verdict: 'not-smooth', instabilities: [], jacobian, eigenvalues: [] };
  }
  const eigenvalues = withZeros(
    eigenvaluesOf(linearisation.matrixAt(problem.axes.map(() => 0))),
    conserved + (root.kind === 'simple' ? 0 : 1),
  );
  const dispersion =
    problem.axes.length > 0 ? dispersionOf(problem, root.values, linearisation) : undefined;

  const instabilities = new Set<Instability>([
    ...eigenvalues.filter(({ re }) => re > 0).map(({ im }) => (im === 0 ? 'uniform' : 'hopf')),
    ...(dispersion ? spatialInstabilities(dispersion, eigenvalues[0].re) : []),
  ]);
  // With a mean in the equations, the longest waves may grow although the uniform state does not.
  if (instabilities.size === 0 && dispersion?.bands.length) instabilities.add('long-wave');
  const isNeutral = eigenvalues.filter(({ re }) => re === 0).length > conserved;
  const otherwise = isNeutral ? 'marginal' : 'stable';
  return {
    ...root,
    verdict: instabilities.size > 0 ? 'unstable' : otherwise,
    instabilities: [...instabilities],
    jacobian,
    eigenvalues,
    dispersion,
    threshold: turingThreshold(linearisation),
  };
}
