import { suggestName, type Axis, type Expression, type WallCondition } from '@nagumo/core';
import { mismatch, required, wordOf, type Entry, type MapEntry } from '../document/entry.js';
import type { Compiler } from '../language/compiler.js';
import type { Usage } from '../language/usage.js';
import { quote, refusal, type Origin } from '../origin.js';
import { constant, isConstant } from '../tree/build.js';
import { argumentsOf, fold } from '../tree/walk.js';
import { readFormula } from './reading.js';

type Condition = WallCondition | 'periodic';

/** A side of the box, such as `x-min`, and what has been said of each field there. */
interface Side {
  readonly name: string;
  readonly given: Map<string, { readonly condition: Condition; readonly at: Origin }>;
}

const noFlux: WallCondition = { kind: 'derivative', data: constant(0) };
const words = new Map<string, Condition>([
  ['periodic', 'periodic'],
  ['no-flux', { ...noFlux, sealed: true }],
  ['neumann', noFlux],
  ['open', { ...noFlux, open: true }],
]);
const choices = 'Write periodic, no-flux, { value: … } or { derivative: … }.';

const usages: Record<WallCondition['kind'], Usage> = {
  value: {
    allows: ['axis', 'time'],
    rule: 'The value at a wall is a formula in position, time and parameters.',
  },
  derivative: {
    allows: ['axis', 'time', 'field'],
    rule: 'The derivative at a wall is a formula in position, time, parameters and fields.',
  },
};

/** The fields that appear under a spatial operator. */
function spatialFields(trees: readonly Expression[]): Set<string> {
  const under = new Set<Expression>();
  const known = new Map<Expression, void>();
  const visit = (node: Expression): void => {
    const isFractional = node.kind === 'operator' && node.name === 'fractional_laplacian';
    if (node.kind === 'derivative' || isFractional) under.add(node.args[0]);
  };
  for (const tree of trees) fold(tree, visit, known);
  const names = new Set<string>();
  for (const node of under) {
    if (node.kind === 'symbol') names.add(node.name);
    for (const arg of argumentsOf(node)) under.add(arg);
  }
  return names;
}

function readWord(entry: Entry): Condition {
  const word = wordOf(entry);
  if (word === undefined) throw mismatch(entry, 'a boundary condition', choices);
  const condition = words.get(word);
  if (condition) return condition;
  const nearest = suggestName(word, [...words.keys()]);
  const remedy = nearest.startsWith('Did') ? nearest : choices;
  throw refusal(entry.at, `Unknown boundary condition ${quote(word)}.`, remedy);
}

function give(sides: Side[], fields: readonly string[], condition: Condition, at: Origin): void {
  for (const { name, given } of sides) {
    for (const field of fields) {
      const earlier = given.get(field)?.at.path;
      if (earlier !== undefined) {
        const reason = `Both ${earlier} and ${at.path} set a condition for ${quote(field)} at ${name}.`;
        throw refusal(at, reason, 'Give each side and field one condition.');
      }
      given.set(field, { condition, at });
    }
  }
}

/** Keys narrow a condition down: first to an axis or a side, then to a field. */
function readConditions(section: Entry, places: Map<string, Side[]>, compiler: Compiler): void {
  const allFields = compiler.namesOf('field');

  function read(entry: Entry, sides: Side[], field?: string): void {
    const fields = field === undefined ? allFields : [field];
    if (entry.kind !== 'map') return give(sides, fields, readWord(entry), entry.key);
    if (entry.entries.size === 0) throw refusal(entry.at, `${entry.at.path} is empty.`, choices);

    for (const [key, inner] of entry.entries) {
      const narrower = entry === section ? places.get(key) : undefined;
      const declared = field === undefined ? compiler.names.get(key) : undefined;
      const named = declared?.kind === 'field' ? declared.name : undefined;
      // A field may itself be called "value": then a condition follows, not a formula.
      const holdsCondition = inner.kind === 'map' || words.has(wordOf(inner) ?? '');
      if (narrower) {
        read(inner, narrower);
      } else if ((key === 'value' || key === 'derivative') && !(named && holdsCondition)) {
        const data = readFormula(inner, compiler, usages[key]);
        give(sides, fields, { kind: key, data }, inner.key);
      } else if (named) {
        read(inner, sides, named);
      } else {
        const known = [
          ...(entry === section ? places.keys() : []),
          ...(field === undefined ? allFields : []),
          ...Object.keys(usages),
        ];
        throw unknownKey(key, inner.key, known, entry === section);
      }
    }
  }

  read(section, [...new Set([...places.values()].flat())]);
}

function unknownKey(key: string, at: Origin, known: string[], mayBeSide: boolean): Error {
  const axis = mayBeSide && /^([xyz])(-min|-max)?$/.exec(key)?.[1];
  if (axis) return refusal(at, `The domain has no ${axis} axis.`, `Remove ${quote(key)}.`);
  const what = mayBeSide ? 'an axis, a side, a field' : 'a field';
  return refusal(
    at,
    `${quote(key)} is not ${what} or a kind of condition here.`,
    suggestName(key, known),
  );
}

/** Whether the axis is periodic. If it is so anywhere, it must be for both sides and all fields. */
function isPeriodic(sides: readonly Side[], fields: readonly string[]): boolean {
  const given = sides.flatMap((side) => [...side.given.values()]);
  const periodic = given.find(({ condition }) => condition === 'periodic');
  if (!periodic) return false;
  for (const side of sides) {
    const other = fields.find((field) => side.given.get(field)?.condition !== 'periodic');
    if (other === undefined) continue;
    const reason = `${periodic.at.path} is periodic, but ${quote(other)} at ${side.name} is not.`;
    throw refusal(
      periodic.at,
      reason,
      'An axis is periodic on both sides and for all fields, or not at all.',
    );
  }
  return true;
}

/** Whether the section makes an axis periodic. Data needs this before the conditions can be read. */
export function declaresPeriodic(
  section: Entry | undefined,
  axis: Axis,
  axes: readonly Axis[],
): boolean {
  if (section?.kind !== 'map') return section !== undefined && wordOf(section) === 'periodic';
  const isElsewhere = (key: string): boolean =>
    axes.some((other) => other !== axis && key.replace(/-m(in|ax)$/, '') === other.name);
  return [...section.entries].some(
    ([key, inner]) => !isElsewhere(key) && declaresPeriodic(inner, axis, axes),
  );
}

/** The ends of a morphology are sealed. The section may say so, and nothing else. */
export function readSealedEnds(section: Entry | undefined, axis: Axis, compiler: Compiler): Axis {
  const ends: Side = { name: 'the ends', given: new Map() };
  if (section) readConditions(section, new Map([['ends', [ends]]]), compiler);
  for (const { condition, at } of ends.given.values()) {
    if (
      condition !== 'periodic' &&
      !condition.open &&
      condition.kind === 'derivative' &&
      isConstant(condition.data, 0)
    )
      continue;
    const remedy = 'Remove "boundary". A current into the cell is a term in its equation.';
    throw refusal(at, 'The ends of a morphology are sealed: only no-flux applies.', remedy);
  }
  const sealed = compiler.namesOf('field').map(() => noFlux);
  return { ...axis, walls: [sealed, sealed] };
}

/** Adds the walls to the axes. `trees` are the formulas whose derivatives need conditions. */
export function readBoundary(
  root: MapEntry,
  axes: readonly Axis[],
  trees: readonly Expression[],
  compiler: Compiler,
): Axis[] {
  if (axes.length === 0) return [];
  const section = required(root, 'boundary', 'boundary: no-flux');
  const places = new Map<string, Side[]>();
  const sidesByAxis = axes.map(({ name }) => {
    const sides = ['min', 'max'].map((end): Side => ({ name: `${name}-${end}`, given: new Map() }));
    places.set(name, sides);
    for (const side of sides) places.set(side.name, [side]);
    return sides;
  });
  readConditions(section, places, compiler);

  const fields = compiler.namesOf('field');
  const needed = spatialFields(trees);
  const wallOf = (side: Side): WallCondition[] =>
    fields.map((field) => {
      const condition = side.given.get(field)?.condition;
      if (typeof condition === 'object') return condition;
      if (!needed.has(field)) return noFlux;
      const reason = `The field ${quote(field)} has no boundary condition at ${side.name}.`;
      throw refusal(section.key, reason, `Add, for example, ${side.name}: { ${field}: no-flux }.`);
    });
  return axes.map((axis, i) => {
    const sides = sidesByAxis[i];
    return isPeriodic(sides, fields)
      ? axis
      : { ...axis, walls: [wallOf(sides[0]), wallOf(sides[1])] };
  });
}
