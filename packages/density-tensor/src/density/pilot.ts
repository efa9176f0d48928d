import { NagumoError, rounded, type Problem } from '@nagumo/core';
import { dot } from '@nagumo/numerics/internal';
import type { Work } from '../cp/tensor.js';
import type { Range } from '../grid/axis.js';
import type { Equation } from './equation.js';
import { jumpFinder } from './jumps.js';
import { Paths, spreadOf } from './paths.js';

/** Where one field goes in the course of a run. */
export interface Extent {
  readonly range: Range;
  /** The least standard deviation. */
  readonly narrowest: number;
  /** The middle of the means, and the largest root mean square distance from it. */
  readonly centre: number;
  readonly width: number;
  /** How often the drift or the noise carries a member one width, per unit of time. */
  readonly rate: number;
}

interface Look {
  readonly time: number;
  readonly mean: number;
  readonly deviation: number;
  readonly range: Range;
  readonly speed: number;
  readonly intensity: number;
}

/** A survey ends early after its most steps. The box then grows when the density needs it. */
interface Effort {
  readonly paths: number;
  readonly leastSteps: number;
  readonly mostSteps: number;
}

const SURVEY: Effort = { paths: 2000, leastSteps: 100, mostSteps: 1200 };
/** Enough to foresee the cost. */
export const GLANCE: Effort = { paths: 100, leastSteps: 20, mostSteps: 200 };
const STEPS_BETWEEN_LOOKS = 3;
/** Normal tails put the 10% and 1% quantiles at 1.28 and 2.33. The box is to reach 5. */
const TAIL_REACH = (5 - 2.33) / (2.33 - 1.28);
/** Of the range of the paths. A small second peak would otherwise pass for a long tail. */
const WIDEST_MARGIN = 0.3;

function lookAt({ states, slopes, intensities, count }: Paths, field: number, time: number): Look {
  const sorted = states[field].slice().sort();
  const beyond = (tenth: number, hundredth: number): number =>
    hundredth + TAIL_REACH * (hundredth - tenth);
  const [least, greatest] = [sorted[0], sorted[count - 1]];
  const margin = (wanted: number): number =>
    Math.min(Math.max(wanted, 0), WIDEST_MARGIN * (greatest - least));
  const { mean, deviation } = spreadOf(sorted);
  return {
    time,
    mean,
    deviation: least === greatest ? 0 : deviation,
    range: [
      least - margin(least - beyond(sorted[count / 10], sorted[count / 100])),
      greatest + margin(beyond(sorted[0.9 * count], sorted[0.99 * count]) - greatest),
    ],
    speed: Math.sqrt(dot(slopes[field], slopes[field]) / count),
    intensity: intensities[field],
  };
}

function extentOf(
  looks: readonly Look[],
  { time }: Problem,
  bounds: Range = [-Infinity, Infinity],
): Extent {
  const means = looks.map(({ mean }) => mean);
  const centre = (Math.min(...means) + Math.max(...means)) / 2;
  const width = Math.max(...looks.map((look) => Math.hypot(look.deviation, look.mean - centre)));
  const rates = looks.map(({ speed, intensity }) =>
    Math.max(speed / width, intensity / (2 * width ** 2)),
  );
  // No frame shows the moments just after the start, in which a single value begins to spread.
  const firstShown = Math.min(time.start + time.every, looks[looks.length - 1].time);
  const shown = looks.filter(
    (look) => look.time >= firstShown || (look.time === time.start && look.deviation > 0),
  );
  return {
    range: [
      Math.max(bounds[0], Math.min(...looks.map(({ range }) => range[0]))),
      Math.min(bounds[1], Math.max(...looks.map(({ range }) => range[1]))),
    ],
    narrowest: Math.min(...shown.map(({ deviation }) => deviation)),
    centre,
    width,
    rate: rates.reduce((sum, rate) => sum + rate) / looks.length,
  };
}

function stuckAt(t: number): NagumoError {
  const reason = `The sample paths that size the box got no further than t = ${rounded(t, 4)}.`;
  return new NagumoError('computation', reason, {
    remedy: 'Check that the equations stay finite.',
  });
}

/** Surveys the run with sample paths. For a stationary density only its second half counts. */
export function* pilot(
  problem: Problem,
  equation: Equation,
  stationary: boolean,
  effort = SURVEY,
): Work<Extent[]> {
  const { start, end } = problem.time;
  const paths = new Paths(problem, equation, effort.paths);
  const nextJump = jumpFinder(problem);
  const longest = Math.min((end - start) / effort.leastSteps, problem.solver.dt ?? Infinity);
  const looks = paths.states.map((_, field) => [lookAt(paths, field, start)]);
  const look = (time: number): void =>
    looks.forEach((ofField, field) => ofField.push(lookAt(paths, field, time)));

  let [t, h] = [start, longest / 10];
  for (let steps = 1; t < end && steps <= effort.mostSteps; steps++) {
    const stop = nextJump(t);
    const step = Math.min(h, stop - t);
    const error = paths.attempt(t, step);
    if (error < Infinity) t = step === stop - t ? stop : t + step;
    h = Math.min(longest, h * Math.min(1.5, Math.max(0.3, 0.9 / Math.sqrt(error))));
    if (h < 1e-12 * (t - start) || t + h === t) throw stuckAt(t);
    if (steps % STEPS_BETWEEN_LOOKS === 0) look(t);
    yield;
  }
  if (t === start) throw stuckAt(t);
  look(t);
  return looks.map((ofField, field) => {
    const counted = stationary ? ofField.filter(({ time }) => time >= (start + t) / 2) : ofField;
    return extentOf(counted, problem, problem.fields[field].bounds);
  });
}
