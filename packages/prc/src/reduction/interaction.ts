import { findRoot, maximumNorm } from '@nagumo/numerics/internal';
import { indices } from '../algebra/vectors.js';
import type { Cycle } from '../cycle/cycle.js';
import type { Gradient } from '../response/adjoint.js';
import { largestOnCircle, samplesFor } from './circle.js';
import { parsePerturbation, type Perturbation, type Vocabulary } from './perturbation.js';
import { otherName, Projection } from './projection.js';

/** A phase difference that two identical cells keep. */
export interface LockedState {
  /** The second cell's lead, in cycles. */
  readonly phase: number;
  readonly stable: boolean;
  /** The rate at which a small change of the lead grows. */
  readonly growth: number;
  /** Of the locked pair. */
  readonly period: number;
}

/** With the phases θ in time and the lead ψ = (θ₂ − θ₁)/T: θ₁′ = 1 + H(ψ), and θ₂′ = 1 + H(−ψ). */
export interface Interaction {
  /** Evenly spaced. They include k/points, and more where those are too few. */
  readonly phases: readonly number[];
  /** H(ψ) = mean of Z(t)·G(x(t), x(t + ψT)). */
  readonly values: readonly number[];
  /** Tψ′ = H(−ψ) − H(ψ). */
  readonly drift: readonly number[];
  /** None if the drift vanishes at every phase. */
  readonly lockedStates: readonly LockedState[];
  /** The largest relative difference of their frequencies at which two cells still lock. */
  readonly mismatch: number;
}

/** A drift below this share of the mean of |Z·G| is lost in the errors of the integrals. */
const NOISE = 1e-7;
/** Half the interval, in cycles, of the difference that gives the drift's slope. */
const SLOPE_STEP = 2e-5;

function couplingVocabulary(names: readonly string[]): Vocabulary {
  const hint = `The other cell's ${names[0]} is ${otherName(names[0])}.`;
  return { kind: 'coupling', names: names.map(otherName), hint };
}

/** The drift is odd, so 0 and ½ are always zeros, and the others come in pairs. */
function zerosOf(
  driftAt: (phase: number) => number,
  drift: readonly number[],
  noise: number,
): number[] {
  const count = drift.length;
  const inner = indices(count / 2)
    .slice(1)
    .map((k) => [k / count, drift[k]]);
  const samples = [
    [SLOPE_STEP, driftAt(SLOPE_STEP)],
    ...inner,
    [1 / 2 - SLOPE_STEP, driftAt(1 / 2 - SLOPE_STEP)],
  ]
    .filter(([, value]) => Math.abs(value) > noise)
    .sort(([a], [b]) => a - b);
  const between = samples.slice(1).flatMap(([phase, value], k) => {
    const [earlier, before] = samples[k];
    return before * value < 0 ? [findRoot(driftAt, earlier, phase, 1e-10)] : [];
  });
  return [0, ...between, 1 / 2, ...between.map((phase) => 1 - phase).reverse()];
}

export function interactionOf(
  cycle: Cycle,
  gradient: Gradient,
  coupling: Perturbation,
  points: number,
): Interaction {
  const { period, dynamics } = cycle;
  const { problem } = dynamics;
  const vocabulary = couplingVocabulary(problem.fields.map(({ name }) => name));
  const projection = new Projection(
    cycle,
    gradient,
    parsePerturbation(problem, coupling, vocabulary),
  );
  const interactionAt = (lead: number): number => projection.mean({ kind: 'cell', lead });
  const driftAt = (lead: number): number => interactionAt(-lead) - interactionAt(lead);

  const count = samplesFor(cycle, points);
  // At a lead of 0 a diffusive coupling is all rounding, so the size of the integrand is learnt elsewhere.
  interactionAt(1 / 3);
  const values = indices(count).map((k) => interactionAt(k / count));
  const drift = values.map((value, k) => values[(count - k) % count] - value);
  projection.warnIfStrong('coupling', drift);
  const noise = NOISE * projection.magnitude;
  const isNeutral = maximumNorm(drift) <= noise;
  if (isNeutral)
    dynamics.warn(
      'To first order this coupling leaves every phase difference as it is, so none is locked.',
    );

  const lockedStates = (isNeutral ? [] : zerosOf(driftAt, drift, noise)).map((phase) => {
    const growth =
      (driftAt(phase + SLOPE_STEP) - driftAt(phase - SLOPE_STEP)) / (2 * SLOPE_STEP * period);
    return { phase, stable: growth < 0, growth, period: period / (1 + interactionAt(phase)) };
  });

  return {
    phases: indices(count).map((k) => k / count),
    values,
    drift,
    lockedStates,
    mismatch: isNeutral ? 0 : largestOnCircle(driftAt, drift),
  };
}
