import type { Problem } from '@nagumo/core';

type Tree = Readonly<Record<string, unknown>>;

/** Formulas share their parts, so a pair that was found alike is not compared again. */
function isAlike(a: unknown, b: unknown, known: WeakMap<object, unknown>): boolean {
  if (Object.is(a, b)) return true;
  if (typeof a !== 'object' || typeof b !== 'object' || a === null || b === null) return false;
  if (known.get(a) === b) return true;
  if (ArrayBuffer.isView(a) && ArrayBuffer.isView(b)) {
    const [first, second] = [a as Float64Array, b as Float64Array];
    const isSame = (value: number, i: number): boolean => Object.is(value, second[i]);
    return first.length === second.length && first.every(isSame);
  }
  for (const key of new Set([...Object.keys(a), ...Object.keys(b)])) {
    if (key !== 'place' && !isAlike((a as Tree)[key], (b as Tree)[key], known)) return false;
  }
  known.set(a, b);
  return true;
}

function within(section: string, entries: object): [string, unknown][] {
  return Object.entries(entries).map(([key, value]) => [`${section}.${key}`, value]);
}

/** All that bears on the solution, by the key under which a problem file has it. */
function entriesOf(problem: Problem): Map<string, unknown> {
  const { parameters, fields, axes, time, solver, observers, ...others } = problem;
  const ofFields = fields.flatMap(({ name, equation, ...parts }) =>
    Object.entries({ equations: equation, ...parts }).map(([section, value]): [string, unknown] => [
      `${section}.${name}`,
      value,
    ]),
  );
  const ofAxes = axes.flatMap(({ name, range, size, walls }): [string, unknown][] => [
    [`domain.${name}`, range],
    [`grid along ${name}`, size],
    [`boundary.${name}`, walls],
  ]);
  const entries = new Map([
    ...within('parameters', parameters),
    ['the list of fields', fields.map(({ name }) => name).join(', ')],
    ...ofFields,
    ...ofAxes,
    ...within('time', time),
    ...within('solver', solver),
    ['observe', observers],
    ...Object.entries(others),
  ]);
  for (const label of ['title', 'description', 'places']) entries.delete(label);
  return entries;
}

export interface Change {
  /** Such as `parameters.k` or `equations.u`. */
  readonly key: string;
  readonly before: unknown;
  readonly after: unknown;
}

/** How two problems differ, whatever their titles, comments and layout. */
export function changesBetween(before: Problem, after: Problem): Change[] {
  const [old, now] = [entriesOf(before), entriesOf(after)];
  const known = new WeakMap<object, unknown>();
  return [...new Set([...old.keys(), ...now.keys()])]
    .map((key) => ({ key, before: old.get(key), after: now.get(key) }))
    .filter((entry) => !isAlike(entry.before, entry.after, known));
}
