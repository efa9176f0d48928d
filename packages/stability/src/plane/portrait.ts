import { NagumoError } from '@nagumo/core';
import type { Kinetics } from '../uniform/kinetics.js';
import { zeroLines, type Point, type Range, type Segment } from './zero-lines.js';

/** A rectangle in the plane of two fields. */
export interface PlaneSection {
  /** Their places among the fields. */
  readonly fields: readonly [number, number];
  readonly ranges: readonly [Range, Range];
  /** A state in the plane, which gives the other fields their values. */
  readonly through: readonly number[];
}

export interface Portrait {
  /** For each of the two fields: where its rate changes sign. */
  readonly nullclines: readonly (readonly Segment[])[];
  /** The rates of the two, on a lattice. */
  readonly flow: readonly { readonly at: Point; readonly rate: Point }[];
}

const NULLCLINE_CELLS = 150;
const ARROWS_ACROSS = 20;

function checkSection({ fields, ranges, through }: PlaneSection): void {
  if (fields[0] === fields[1] || !fields.every((field) => field in through))
    throw new NagumoError('input', 'A phase plane needs two different fields.');
  for (const [low, high] of ranges) {
    if (high > low && Number.isFinite(high - low)) continue;
    throw new NagumoError('input', `An axis cannot run from ${low} to ${high}.`, {
      remedy: 'Give a lower and a higher value.',
    });
  }
}

export function portraitOf(kinetics: Kinetics, section: PlaneSection): Portrait {
  checkSection(section);
  const { fields, ranges } = section;
  const state = [...section.through];
  function ratesAt(point: Point): Point {
    [state[fields[0]], state[fields[1]]] = point;
    const rates = kinetics.rates(state);
    return [rates[fields[0]], rates[fields[1]]];
  }
  const [abscissae, ordinates] = ranges.map(([low, high]) =>
    Array.from(
      { length: ARROWS_ACROSS },
      (_, k) => low + ((high - low) * (k + 0.5)) / ARROWS_ACROSS,
    ),
  );
  const lattice = ordinates.flatMap((y) => abscissae.map((x): Point => [x, y]));
  return {
    nullclines: [0, 1].map((k) => zeroLines((point) => ratesAt(point)[k], ranges, NULLCLINE_CELLS)),
    flow: lattice.map((at) => ({ at, rate: ratesAt(at) })),
  };
}
