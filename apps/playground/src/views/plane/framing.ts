// Chooses the part of a phase plane to show.
import type { AnalysedState, PhasePlane, PlaneSection } from '@nagumo/stability';
import { rangeAround, roundedRange, type Range } from '../shared/ranges.js';
import type { Orbit, State } from './tasks.js';

const PADDING = 0.2;
/** In units of a field's size: steady states further off stay out of the picture. */
const REACH = 3;
/** An orbit that moves by less than this share of a field's size shows too little. */
const LEAST_MOTION = 0.25;

/** Holds the orbit from the start and the steady states near it. A cell at rest is kicked first. */
export async function framing(
  { start, scales }: PhasePlane,
  states: readonly AnalysedState[],
  fields: PlaneSection['fields'],
  follow: (start: State) => Promise<Orbit>,
): Promise<PlaneSection['ranges']> {
  const seen: (readonly number[])[][] = start.map((value) => [[value]]);
  async function include(from: State): Promise<void> {
    const { values, failure } = await follow(from);
    seen.forEach((lists, field) => lists.push(failure ? [from[field]] : values[field]));
  }
  function spreadOf(field: number): number {
    const [low, high] = rangeAround(seen[field], 0);
    return high - low;
  }

  await include(start);
  if (fields.every((field) => spreadOf(field) < LEAST_MOTION * scales[field])) {
    for (const field of fields) await include(start.with(field, start[field] + scales[field]));
  }
  const reach = start.map((_, field) => REACH * Math.max(scales[field], spreadOf(field)));
  const near = states.filter(({ values }) =>
    fields.every((field) => Math.abs(values[field] - start[field]) <= reach[field]),
  );
  function rangeOf(field: number): Range {
    const steady = near.map(({ values }) => values[field]);
    return roundedRange(rangeAround([...seen[field], steady], PADDING));
  }
  return [rangeOf(fields[0]), rangeOf(fields[1])];
}
