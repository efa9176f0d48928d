// Chooses the part of a phase plane to show.
import type { AnalysedState, PhasePlane, PlaneSection } from '@nagumo/stability';
import { extent } from 'd3-array';
import { rangeAround, roundedRange, type Range } from '../../draw/range.js';
import type { Orbit, State } from './orbit.js';

const PADDING = 0.2;
/** In units of a field's size: steady states further off stay out of the picture. */
const REACH = 3;
/** An orbit that moves by less than this share of a field's size shows too little. */
const LEAST_MOTION = 0.25;
const STILLNESS = 1e-3;

/**
 * Holds the orbit from the start and the steady states near it. If that orbit hardly moves, or
 * ends at rest, those after a kick to either field are included, which shows an excitable cell fire.
 */
export async function framing(
  { start, scales }: PhasePlane,
  states: readonly AnalysedState[],
  fields: PlaneSection['fields'],
  follow: (start: State) => Promise<Orbit>,
): Promise<PlaneSection['ranges']> {
  const seen = start.map((value) => [value]);
  async function include(from: State): Promise<void> {
    const { values, failure } = await follow(from);
    if (!failure) values.forEach((course, field) => seen[field].push(...course));
  }
  function spreadOf(values: readonly number[]): number {
    const [low = 0, high = 0] = extent(values);
    return high - low;
  }

  await include(start);
  const hardlyMoves = fields.every((field) => spreadOf(seen[field]) < LEAST_MOTION * scales[field]);
  const endsAtRest = fields.every((field) => {
    const lastTenth = seen[field].slice(Math.floor(0.9 * seen[field].length));
    return spreadOf(lastTenth) <= STILLNESS * spreadOf(seen[field]);
  });
  if (hardlyMoves || endsAtRest) {
    const last = seen.map((course) => course[course.length - 1]);
    for (const field of fields) await include(last.with(field, last[field] + scales[field]));
  }
  const reach = seen.map((values, field) => REACH * Math.max(scales[field], spreadOf(values)));
  const near = states.filter(({ values }) =>
    fields.every((field) => Math.abs(values[field] - start[field]) <= reach[field]),
  );
  function rangeOf(field: number): Range {
    const steady = near.map(({ values }) => values[field]);
    return roundedRange(rangeAround([seen[field], steady], PADDING));
  }
  return [rangeOf(fields[0]), rangeOf(fields[1])];
}
