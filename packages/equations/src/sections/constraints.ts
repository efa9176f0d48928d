// Algebraic unknowns, and equations that hold time derivatives or integrals over the past.
import type { Expression, Problem, Relation } from '@nagumo/core';
import { asMap, isEmpty, type Entry, type MapEntry } from '../document/entry.js';
import { entryFromObject } from '../document/from-object.js';
import type { Compiler } from '../language/compiler.js';
import { constraintOperators } from '../language/constraints-operators.js';
import type { Usage } from '../language/usage.js';
import { quote, refusal, type Origin } from '../origin.js';
import { constant } from '../tree/build.js';
import { contains, fold, symbolsOf, withArguments } from '../tree/walk.js';
import { constraintEntries, type ConstraintEntry } from './constraint-entries.js';
import type { Extension } from './extension.js';
import { byField, readFormula } from './reading.js';

const standInUsage: Usage = {
  allows: ['time', 'field'],
  rule: 'A stand-in is a formula in the fields, time and parameters.',
};

const isOperator = (node: Expression, name: string): boolean =>
  node.kind === 'operator' && node.name === name;
const holds = (formula: Expression, name: string): boolean =>
  contains(formula, (node) => isOperator(node, name));
const holdsOperators = (formula: Expression): boolean =>
  contains(formula, (node) => constraintOperators.some(([name]) => isOperator(node, name)));

function entryAt(root: MapEntry, ...path: string[]): Entry | undefined {
  return path.reduce<Entry | undefined>(
    (entry, key) => (entry?.kind === 'map' ? entry.entries.get(key) : undefined),
    root,
  );
}

function mentionsIntegral(entry: Entry | undefined): boolean {
  if (entry?.kind === 'scalar') return /\bintegral\s*\(/.test(entry.source.text);
  if (entry?.kind === 'list') return entry.items.some(mentionsIntegral);
  return entry?.kind === 'map' && [...entry.entries.values()].some(mentionsIntegral);
}

/** In a file with integrals, s is short for past_time(), unless the file has an s of its own. */
function declarePastTime(root: MapEntry, compiler: Compiler): void {
  const sections = ['definitions', 'equations', 'constraints'].map((key) => entryAt(root, key));
  if (compiler.names.get('s') || !sections.some(mentionsIntegral)) return;
  const { at } = root;
  const body = { kind: 'call', name: 'past_time', args: [], at } as const;
  compiler.declare({ kind: 'definition', name: 's', body, at });
}

/** The guess at an algebraic unknown is 0 unless it is given. */
function addDefaultGuesses(root: MapEntry, unknowns: readonly string[], compiler: Compiler): void {
  const given = entryAt(root, 'initial');
  const section = given && !isEmpty(given) ? given : entryFromObject({}, 'initial');
  if (section.kind !== 'map') return;
  const guessed = byField(section.entries, compiler);
  for (const name of unknowns.filter((unknown) => !guessed.has(unknown))) {
    section.entries.set(name, entryFromObject(0, `initial.${name}`));
  }
  root.entries.set('initial', section);
}

/** Constraints alone, in which time plays no part, need no `time`. */
function addDefaultTime(root: MapEntry, compiler: Compiler): void {
  const unknowns = constraintEntries(root);
  if (root.entries.has('time') || compiler.namesOf('field').length > unknowns.size) return;
  const usage: Usage = { allows: ['time', 'field', 'nonlocal'], rule: '' };
  const varies = [...unknowns.values()].some(({ formula: entry }) => {
    const formula = readFormula(entry, compiler, usage);
    return symbolsOf(formula).has('t') || holds(formula, 'integral');
  });
  if (!varies) root.entries.set('time', entryFromObject({ end: 1, every: 1 }, 'time'));
}

function checkOperators(formula: Expression, at: Origin, differential: Set<string>): void {
  const holdsLoosePast = fold<boolean>(formula, (node, loose) => {
    if (node.kind !== 'operator') return loose.includes(true);
    const [operand] = node.args;
    if (node.name === 'dt' && !(operand.kind === 'symbol' && differential.has(operand.name))) {
      const reason = 'dt(…) takes the name of a field under "equations".';
      throw refusal(at, reason, 'Write the derivative of anything else out by the chain rule.');
    }
    if (node.name === 'integral' && (holds(operand, 'integral') || holds(operand, 'dt'))) {
      const remedy = 'Give the inner part a name under "constraints", and integrate that.';
      throw refusal(at, 'An integral cannot hold dt(…) or another integral.', remedy);
    }
    return node.name === 'past_time' || (node.name !== 'integral' && loose.includes(true));
  });
  if (holdsLoosePast) {
    const reason = 'The past time s has a meaning only inside integral(…).';
    throw refusal(at, reason, 'Write t for the present time.');
  }
}

function readStandIn(entry: Entry, compiler: Compiler): Record<string, Expression> {
  const row = byField(asMap(entry, 'stand-in: { y: 2 }').entries, compiler);
  return Object.fromEntries(
    [...row].map(([name, item]) => [name, readFormula(item, compiler, standInUsage)]),
  );
}

/** A matrix needs all its rows. */
function checkStandIns(unknowns: Map<string, ConstraintEntry>): void {
  const lacking = [...unknowns].filter(([, { standIn }]) => !standIn);
  if (lacking.length === 0 || lacking.length === unknowns.size) return;
  const [[name, { key }]] = lacking;
  const remedy = 'Give every constraint its row, or none.';
  throw refusal(key, `The constraint of ${quote(name)} has no "stand-in".`, remedy);
}

function refuseOtherKeys(problem: Problem, root: MapEntry, unknowns: readonly string[]): void {
  const system = 'constraints, dt(…), integral(…) or old(…)';
  const given = {
    domain: problem.axes.length > 0,
    noise: problem.fields.some(({ noise }) => noise),
  };
  for (const [key, isGiven] of Object.entries(given)) {
    if (!isGiven) continue;
    const at = entryAt(root, key)?.key ?? root.at;
    throw refusal(at, `A problem with ${system} cannot have ${quote(key)}.`, 'Remove one of them.');
  }
  for (const { name, set } of problem.events ?? []) {
    const algebraic = unknowns.find((unknown) => Object.hasOwn(set, unknown));
    if (algebraic === undefined) continue;
    const at = entryAt(root, 'events', name)?.key ?? root.at;
    const reason = `An event cannot set ${quote(algebraic)}, which its constraint decides.`;
    throw refusal(at, reason, 'Set fields under "equations" only.');
  }
}

/** What spaces see: a pointwise formula that keeps the jumps in time. */
function placeholderOf(formula: Expression): Expression {
  return fold<Expression>(formula, (node, args) => {
    if (isOperator(node, 'dt')) return constant(0);
    const isDropped = constraintOperators.some(([name]) => isOperator(node, name));
    return isDropped ? args[0] : withArguments(node, args);
  });
}

export const constraintKeys: Extension = {
  declare: declarePastTime,

  prepare(root, { compiler, axes }) {
    const unknowns = [...constraintEntries(root).keys()];
    if (unknowns.length === 0) return;
    addDefaultGuesses(root, unknowns, compiler);
    if (axes.length === 0) addDefaultTime(root, compiler);
  },

  complete(problem, root, { compiler }) {
    const { fields, places } = problem;
    const unknowns = constraintEntries(root);
    const special = fields.find(({ equation, noise = {} }) =>
      [equation, ...Object.values(noise)].some(holdsOperators),
    );
    if (unknowns.size === 0 && !special) return problem;
    refuseOtherKeys(problem, root, [...unknowns.keys()]);
    checkStandIns(unknowns);

    const differential = new Set(fields.map(({ name }) => name).filter((n) => !unknowns.has(n)));
    const constraints = fields.map(({ name, equation: formula }): Relation => {
      const constraint = unknowns.get(name);
      const entry = constraint?.formula ?? entryAt(root, 'equations', name) ?? root;
      checkOperators(formula, entry.at, differential);
      const standIn = constraint?.standIn && readStandIn(constraint.standIn, compiler);
      const stray = Object.keys(standIn ?? {}).find((column) => differential.has(column));
      if (stray !== undefined) {
        const reason = `A stand-in has columns for algebraic unknowns, not for ${quote(stray)}.`;
        throw refusal(constraint?.standIn?.at ?? entry.at, reason, 'Remove that entry.');
      }
      return { gives: constraint?.gives ?? 'rate', formula, ...(standIn && { standIn }) };
    });
    // A method that refuses the problem points at this place.
    const place = places?.constraints ?? places?.[`equations.${special?.name}`];
    return {
      ...problem,
      fields: fields.map((field) => ({ ...field, equation: placeholderOf(field.equation) })),
      constraints,
      places: { ...places, ...(place && { constraints: place }) },
    };
  },
};
