import { NagumoError, rounded } from '@nagumo/core';
import { maximumNorm } from '@nagumo/numerics/internal';
import type { Cycle } from '../cycle/cycle.js';
import type { Gradient } from './adjoint.js';
import { driftOf } from './monodromy.js';
import {
  canAffordPulses,
  responseMethods,
  responseOf,
  type Response,
  type ResponseMethod,
} from './response.js';
import { gradientTable, type ByField } from './tables.js';

/** The cycle is found again with errors that may be this many times larger. */
const SLACK = 10;
/** A response below this share of the largest, both times their fields' swings, counts as none. */
const NO_RESPONSE = 1e-2;
/** Estimates above these bring a warning, and an error. */
const [DOUBTFUL, WORTHLESS] = [1e-4, 0.1];
/** In a comparison, finite pulses go to at most this many phases, within this much work. */
const [PULSE_PHASES, PULSE_WORK] = [10, 3e7];

/** Errors of a response are relative to the largest value of the same field's curve. */
export interface Accuracy {
  /** Of the period, relative. */
  readonly period: number;
  /** Of the response: the largest of its distances from a coarser sweep and from the adjoint. */
  readonly response: number;
  /** max |Z·F − 1| and |μ₁ − 1|, from matrices to which nothing has been done to keep them small. */
  readonly invariant: number;
  readonly multiplier: number;
}

export interface Agreement {
  readonly method: ResponseMethod;
  /** From the sweep, relative as in `Accuracy`; absent if the method would take too long. */
  readonly difference?: number;
  readonly points: number;
}

/** Measures the distance between two responses at the same phases. */
function gauge(
  cycle: Cycle,
  gradient: Gradient,
): (a: ByField<number[]>, b: ByField<number[]>) => number {
  const { dynamics, scales } = cycle;
  const gradients = gradient.times.map((time) => gradient.at(time));
  const { values } = gradientTable(cycle, gradients);
  const strongest = maximumNorm(gradients.map(maximumNorm));
  const sizes = Object.fromEntries(
    dynamics.problem.fields.map(({ name }, f) => {
      const least = (NO_RESPONSE * strongest) / (scales[dynamics.field.fieldOf.indexOf(f)] ?? 1);
      return [name, Math.max(least, maximumNorm(values[name]))];
    }),
  );
  return (a, b) =>
    maximumNorm(
      Object.keys(a).map(
        (name) => maximumNorm(a[name].map((value, k) => value - b[name][k])) / sizes[name],
      ),
    );
}

/**
 * Two checks that share little. The adjoint, integrated backwards on a mesh of its own, tests the
 * linear algebra; a coarser cycle tests the orbit, whose errors a weak attraction magnifies.
 */
export function accuracyOf(cycle: Cycle, gradient: Gradient, response: Response): Accuracy {
  const points = response.phases.length;
  const distance = gauge(cycle, gradient);
  // The response to a finite pulse is meant to differ from Z, so the cycle alone is judged then.
  const { values } = response.method === 'pulse' ? responseOf(cycle, { points }) : response;
  const adjoint = gradientTable(
    cycle,
    cycle.nodeTimes(points).map((time) => gradient.at(time)),
  );
  const coarse = cycle.coarsened(SLACK);
  const fromCoarse = coarse ? distance(values, responseOf(coarse, { points }).values) : Infinity;
  const error = Math.max(fromCoarse, distance(values, adjoint.values));

  const isTruncated = response.periods !== undefined && coarse !== undefined;
  const remedy = isTruncated
    ? 'Use more periods, or the sweep.'
    : 'Lower the tolerance, or move the parameters away from a bifurcation.';
  if (!(error < WORTHLESS) && !isTruncated) {
    const reason =
      'A cycle was found, but its response changes with the tolerance, and cannot be trusted.';
    throw new NagumoError('computation', reason, { remedy });
  }
  if (error > DOUBTFUL)
    cycle.dynamics.warn(
      `The response may err by ${rounded(error)} of its largest value. ${remedy}`,
    );
  return {
    period: Math.abs((coarse?.period ?? NaN) / cycle.period - 1),
    response: error,
    ...driftOf(cycle, gradient.at(0)),
  };
}

/** Every other method against the sweep. */
export function agreementsOf(cycle: Cycle, gradient: Gradient, points: number): Agreement[] {
  const distance = gauge(cycle, gradient);
  const sweep = responseOf(cycle, { points });
  return responseMethods.slice(1).map((method) => {
    if (method !== 'pulse') {
      return {
        method,
        points,
        difference: distance(responseOf(cycle, { points, method }).values, sweep.values),
      };
    }
    const few = Math.min(points, PULSE_PHASES);
    if (!canAffordPulses(cycle, few, cycle.dynamics.problem.fields.length, PULSE_WORK))
      return { method, points: 0 };
    // On a jump, two opposite kicks meet the two values of Z.
    const isSmooth = cycle
      .nodeTimes(few)
      .map((time) => cycle.orbit.jumps.every((jump) => jump.time % cycle.period !== time));
    const [kicked, swept] = [method, sweep.method].map((by) => {
      const curves = Object.entries(responseOf(cycle, { points: few, method: by }).values);
      return Object.fromEntries(
        curves.map(([name, values]) => [name, values.filter((_, k) => isSmooth[k])]),
      );
    });
    const compared = isSmooth.filter(Boolean).length;
    return {
      method,
      points: compared,
      difference: compared > 0 ? distance(kicked, swept) : undefined,
    };
  });
}
