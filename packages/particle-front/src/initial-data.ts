// The initial state as a curve in w = ±u, with the sign that makes it rise.
import { rounded, type Problem } from '@nagumo/core';
import { evaluate } from '@nagumo/equations';
import { isPointwise, uniformAxis } from '@nagumo/numerics/internal';
import { intervalOf, type Curve } from './curve.js';

export interface InitialData extends Curve {
  readonly sign: number;
  /** At the walls; at an open end, the limit. */
  readonly bounds: readonly [number, number];
}

const FEWEST_SAMPLES = 1024;
const MOST_SAMPLES = 8192;
/** Beyond an open end, samples lie at distances that double so often, with so many to a doubling. */
const DOUBLINGS = 60;
const PER_DOUBLING = 8;
/** As shares of the whole rise: what rounding explains, and what is too small to matter. */
const ROUNDING = 1e-12;
const NEGLIGIBLE = 1e-8;

/** Values at nodes are joined by straight lines, which go on to a wall and level off at an open end. */
function givenState({ fields, axes, parameters }: Problem): (x: number) => number {
  const [[{ initial }], [axis]] = [fields, axes];
  if (initial.kind !== 'values') {
    const scope = { ...parameters };
    return (x) => {
      scope[axis.name] = x;
      return evaluate(initial, scope);
    };
  }
  const { nodes } = uniformAxis(axis, 'centres');
  const { values } = initial;
  const [lowerIsOpen, upperIsOpen] = openEnds({ axes });
  return (x) => {
    const i = intervalOf(nodes, x);
    const share = (x - nodes[i]) / (nodes[i + 1] - nodes[i]);
    if (share < 0 && lowerIsOpen) return values[i];
    if (share > 1 && upperIsOpen) return values[i + 1];
    return values[i] + share * (values[i + 1] - values[i]);
  };
}

export const openEnds = ({ axes }: Pick<Problem, 'axes'>): boolean[] =>
  axes[0]?.walls?.map(([{ open = false }]) => open) ?? [];

/** Positions outwards from an edge, until the formula overflows, as eˣ/(1 + eˣ) does. */
function tailFrom(edge: number, reach: number, state: (x: number) => number): number[] {
  const positions: number[] = [];
  for (let k = 1; k <= DOUBLINGS * PER_DOUBLING; k++) {
    const x = edge + reach * (2 ** (k / PER_DOUBLING) - 1);
    if (!Number.isFinite(state(x))) break;
    positions.push(x);
  }
  return positions;
}

/** The data, or why it is not that of a monotone front. */
export function initialData(problem: Problem): InitialData | string {
  const [[{ name, initial }], [axis]] = [problem.fields, problem.axes];
  if (initial.kind !== 'values' && !isPointwise(initial)) {
    return 'needs monotone initial data, without random terms';
  }
  const state = givenState(problem);
  const [left, right] = axis.range;
  const count = Math.min(MOST_SAMPLES, Math.max(FEWEST_SAMPLES, 2 * axis.size));
  const inside = Array.from({ length: count + 1 }, (_, i) => left + ((right - left) * i) / count);
  const isOpen = openEnds(problem);
  const reach = (right - left) / PER_DOUBLING;
  const below = isOpen[0] ? tailFrom(left, -reach, state).reverse() : [];
  const above = isOpen[1] ? tailFrom(right, reach, state) : [];
  const positions = [...below, ...inside, ...above];
  const samples = positions.map(state);
  const near = (i: number): string => `near ${axis.name} = ${rounded(positions[i], 3)}`;

  const gap = samples.findIndex((value) => !Number.isFinite(value));
  if (gap >= 0) return `needs finite initial data, but ${name} is not so ${near(gap)}`;
  const last = samples.length - 1;
  const sign = samples[last] < samples[0] ? -1 : 1;
  const values = samples.map((value) => sign * value);
  const rise = values[last] - values[0];

  const noise = ROUNDING * rise + 8 * Number.EPSILON * Math.abs(values[0]);
  let peak = 0;
  for (let i = 1; i <= last; i++) {
    if (values[i] >= values[peak]) peak = i;
    if (values[i] < values[peak] - noise) {
      return `needs monotone initial data, but ${name} turns back ${near(peak)}`;
    }
  }
  if (rise <= noise) return `needs a front, but ${name} starts with one value everywhere`;

  const lastChanges = [
    values[PER_DOUBLING] - values[0],
    values[last] - values[last - PER_DOUBLING],
  ];
  if (isOpen.some((open, side) => open && !(lastChanges[side] <= NEGLIGIBLE * rise))) {
    return `needs initial data that tends to a limit at an open end, which ${name} does not`;
  }
  const valueAt = (x: number): number => sign * state(x);
  return { positions, values, valueAt, sign, bounds: [values[0], values[last]] };
}

/** Where the data stands still between its bounds, if it does. */
export function plateauOf({ positions, values, bounds }: InitialData): number | undefined {
  const [low, high] = bounds;
  const margin = NEGLIGIBLE * (high - low);
  for (let i = 1; i < values.length; i++) {
    const isBetween = values[i] > low + margin && values[i] < high - margin;
    if (isBetween && values[i] === values[i - 1]) return positions[i];
  }
  return undefined;
}

/** Where the data is steepest, and about how far it takes there to rise by so much; 0 at a jump. */
export function steepestPart(data: InitialData, rise: number): { position: number; width: number } {
  const { positions, values } = data;
  const slopeOf = (i: number): number =>
    (values[i + 1] - values[i]) / (positions[i + 1] - positions[i]);
  let steepest = 0;
  for (let i = 1; i < values.length - 1; i++) if (slopeOf(i) > slopeOf(steepest)) steepest = i;

  const riseOver = (from: number, to: number): number => data.valueAt(to) - data.valueAt(from);
  let [left, right] = [positions[steepest], positions[steepest + 1]];
  const finest = ROUNDING * (right - left) + 8 * Number.EPSILON * Math.abs(left);
  while (riseOver(left, right) > rise) {
    if (right - left <= finest) return { position: left, width: 0 };
    const middle = (left + right) / 2;
    if (riseOver(left, middle) > riseOver(middle, right)) right = middle;
    else left = middle;
  }
  return { position: left, width: ((right - left) * rise) / riseOver(left, right) };
}
