// Which of the growing waves fit between the walls of the actual domain.
import type { Axis, Problem, WallCondition } from '@nagumo/core';
import { constantData, isDifferentiated } from '@nagumo/numerics/internal';
import type { Linearisation } from './linearisation.js';
import { waveAt, type Wave } from './ray.js';

export interface BoxMode extends Wave {
  /** Along each axis: whole waves if it is periodic, half waves between walls. */
  readonly numbers: readonly number[];
}

/** `uniform` is false where a wall fixes a value. The rest is of the other modes; ±k count once. */
export type BoxModes =
  | { readonly uniform: boolean; readonly growing: number; readonly fastest: readonly BoxMode[] }
  | { readonly unknown: string };

const MOST_MODES = 400_000;
const MODES_LISTED = 8;

/** The kinds of an axis's two walls, if waves about the state satisfy them; else why not. */
function wallKinds(problem: Problem, state: readonly number[], axis: number): string[] | string {
  const { name, walls } = problem.axes[axis];
  const fields = [...state.keys()].filter((field) => isDifferentiated(problem, field, axis));
  if (!walls) return [];
  if (fields.length === 0) return ['derivative', 'derivative'];

  const holds = (wall: WallCondition, field: number): boolean => {
    const wanted = wall.kind === 'value' ? state[field] : 0;
    const given = constantData(problem, wall) ?? NaN;
    return Math.abs(given - wanted) <= 1e-8 * Math.abs(wanted);
  };
  for (const side of walls) {
    if (!fields.every((field) => holds(side[field], field))) {
      return `the walls along ${name} neither are free of flux nor fix this state's values`;
    }
    if (fields.some((field) => side[field].kind !== side[fields[0]].kind)) {
      return `the fields have different kinds of wall along ${name}`;
    }
  }
  return walls.map((side) => side[fields[0]].kind);
}

/** Pairs of mode number and wavenumber, as far as the grid holds them. */
function modesAlong({ range, size }: Axis, kinds: readonly string[], limit: number): number[][] {
  const isPeriodic = kinds.length === 0;
  const spacing = ((isPeriodic ? 2 : 1) * Math.PI) / (range[1] - range[0]);
  const highest = Math.min(limit / spacing, isPeriodic ? size / 2 : size - 1);
  const fixedWalls = kinds.filter((kind) => kind === 'value').length;
  const lowest = isPeriodic ? -Math.floor(highest) : fixedWalls / 2;
  const count = Math.max(0, Math.floor(highest - lowest) + 1);
  return Array.from({ length: count }, (_, index) => [lowest + index, (lowest + index) * spacing]);
}

/** No wave beyond the wavenumber `limit` grows. */
export function boxModes(
  problem: Problem,
  state: readonly number[],
  linearisation: Linearisation,
  { limit, isotropic }: { readonly limit: number; readonly isotropic: boolean },
): BoxModes {
  if (problem.mask) return { unknown: 'the domain is not a box' };
  if (problem.solver['fractional-scheme'])
    return { unknown: 'those of the Riesz derivative are not sines' };
  const lists: number[][][] = [];
  let uniform = true;
  for (const [index, axis] of problem.axes.entries()) {
    const kinds = wallKinds(problem, state, index);
    if (typeof kinds === 'string') return { unknown: kinds };
    if (axis.walls && linearisation.terms.some(({ orders }) => orders[index] % 2 === 1)) {
      return { unknown: `an odd derivative along ${axis.name} mixes the modes between its walls` };
    }
    uniform &&= !kinds.includes('value');
    lists.push(modesAlong(axis, kinds, limit));
  }
  if (lists.reduce((count, { length }) => count * length, 1) > MOST_MODES) {
    return { unknown: 'they are too many to count, and lie densely in the band' };
  }

  const known = new Map<string, Wave>();
  const growing: BoxMode[] = [];
  function visit(numbers: number[], wavevector: number[]): void {
    if (numbers.length < lists.length) {
      for (const [m, k] of lists[numbers.length])
        visit([...numbers, m + 0], [...wavevector, k + 0]);
      return;
    }
    const wavenumber = Math.hypot(...wavevector);
    const leading = numbers.find((m, axis) => m !== 0 && !problem.axes[axis].walls) ?? 0;
    if (wavenumber === 0 || wavenumber > limit || leading < 0) return;
    const key = isotropic ? wavenumber.toPrecision(13) : numbers.join();
    const wave = known.get(key) ?? waveAt(linearisation, wavevector);
    known.set(key, wave);
    if (wave.growth > 0) growing.push({ ...wave, wavevector, numbers });
  }
  visit([], []);
  growing.sort((a, b) => b.growth - a.growth);
  return { uniform, growing: growing.length, fastest: growing.slice(0, MODES_LISTED) };
}
