import { isAdaptive, type Expression, type Problem } from '@nagumo/core';
import { flyPilot, type Leg } from './pilot.js';
import type { Sample } from './samples.js';
import { isPointwise, splitOf } from './split.js';

/** What a run is expected to be like. */
export interface Forecast {
  /** The states at which to judge stiffness. */
  readonly samples: readonly Sample[];
  /** The time in which the solution changes by about its own size. */
  readonly timeScale: number;
}

/** The pilot's work grows with the cube of the number of fields. */
const MOST_FIELDS = 24;
const FEWEST_TIME_SCALES = 3;
/** A pattern that feeds on diffusion is invisible at a single point; it is assumed to last this long. */
const UNSEEN_TIME_SCALES = 30;
/** Fast modes have died away after this many of their own time constants. */
const INITIAL_LAYER = 30;

const total = (legs: readonly Leg[], measure: (leg: Leg) => number): number =>
  legs.reduce((sum, leg) => sum + measure(leg), 0);

/** The leg whose stiffness is nearest to the mean over time. */
function typicalLeg(legs: readonly Leg[]): Leg {
  const mean =
    total(legs, ({ rate, length }) => rate * length) / total(legs, ({ length }) => length);
  return legs.reduce((best, leg) =>
    Math.abs(leg.rate - mean) < Math.abs(best.rate - mean) ? leg : best,
  );
}

/**
 * How fast a point changes while it is active, not counting a first relaxation that only slows
 * down. In space, waves may repeat that activity throughout.
 */
function sustainedActivity(legs: readonly Leg[]): number {
  const speedOf = ({ change, length }: Leg): number => change / length;
  const quickening = legs.find((leg, i) => i > 0 && speedOf(leg) > 1.1 * speedOf(legs[i - 1]));
  const settled = Math.min(
    quickening?.start ?? Infinity,
    legs[0].start + INITIAL_LAYER / typicalLeg(legs).rate,
  );
  const later = legs.filter(({ start }) => start >= settled);
  const whole = total(later, ({ change }) => change);
  let done = 0;
  const last = later.find(({ change }) => (done += change) >= 0.9 * whole);
  return last ? whole / (last.start + last.length - legs[0].start) : 0;
}

/** The initial samples in which some field is least or greatest, up to three. */
function contrasting({ fields }: Problem, samples: readonly Sample[]): Sample[] {
  const extremes = fields.flatMap(({ name }) => {
    const sorted = samples.toSorted((a, b) => b[name] - a[name]);
    return sorted[0][name] === sorted[sorted.length - 1][name]
      ? []
      : [sorted[0], sorted[sorted.length - 1]];
  });
  return [...new Set([...extremes, samples[0]])].slice(0, 3);
}

/** In space its worst case may never arise, so it must not raise alarms about a method and step given. */
export function wantsPilot(problem: Problem): boolean {
  const isDictated = !isAdaptive(problem) && problem.solver.integrator !== undefined;
  return problem.fields.length <= MOST_FIELDS && !(isDictated && problem.axes.length > 0);
}

export function forecast(
  problem: Problem,
  reactions: readonly Expression[],
  samples: readonly Sample[],
  rateAt: (samples: readonly Sample[]) => number,
): Forecast {
  const { fields, axes, time } = problem;
  const span = time.end - time.start;
  const inSpace = axes.length > 0;
  const flies = wantsPilot(problem);
  const flights = (flies ? contrasting(problem, samples) : []).map((sample) => ({
    sample,
    legs: flyPilot(problem, reactions, sample),
  }));
  // Without diffusion a reaction may run away where the true solution does not.
  const bound =
    1e4 * (1 + Math.max(...samples.flatMap((s) => fields.map(({ name }) => Math.abs(s[name])))));
  const sound = flights.filter(
    ({ legs }) =>
      legs.length > 0 &&
      !(inSpace && legs.some(({ state }) => state.some((y) => Math.abs(y) > bound))),
  );
  const typical = sound.map(({ sample, legs }): Sample => {
    // Adaptive steps pay for the mean stiffness; a fixed step must survive the worst.
    const stiffest = legs.reduce((a, b) => (b.rate > a.rate ? b : a));
    const { start, state } = isAdaptive(problem) ? typicalLeg(legs) : stiffest;
    return {
      ...sample,
      t: start,
      ...Object.fromEntries(fields.map(({ name }, i) => [name, state[i]])),
    };
  });
  const expected = typical.length > 0 ? typical : samples;

  let timeScales: number;
  if (inSpace || sound.length === 0) {
    const activity = Math.max(
      UNSEEN_TIME_SCALES / span,
      ...sound.map(({ legs }) => sustainedActivity(legs)),
    );
    // The reactions bound the pace, unless nonlinear transport drives the fields too.
    const onlyReacts = splitOf(problem).rest.every(isPointwise);
    timeScales = span * Math.min(activity, onlyReacts ? 0.2 * rateAt(expected) : Infinity);
  } else {
    const [{ legs }] = sound;
    const seen = Math.max(
      total(legs, ({ change }) => change),
      legs.length / 10,
    );
    timeScales = (seen * span) / total(legs, ({ length }) => length);
  }
  return { samples: expected, timeScale: span / Math.max(FEWEST_TIME_SCALES, timeScales) };
}
