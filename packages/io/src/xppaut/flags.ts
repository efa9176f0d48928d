// XPPAUT's global flags. Their assignments are made in order: each sees the variables that were set
// before it, but parameters and fixed quantities keep their old values until all are made.
import type { Expression } from '@nagumo/core';
import { constant, format, substitute } from '@nagumo/equations';
import { isNoisy, written, type Formula, type Model } from './model.js';
import { spellingOf, type Declared, type Names } from './names.js';
import { quoted, refusal, unsupported, type Snippet } from './source.js';
import type { Assignment, Flag } from './statements.js';

export const isCrossing = ({ sign }: Flag): boolean => Number(sign.text) !== 0;

export function targetOf({ name }: Assignment, names: Names): Declared<'variable' | 'parameter'> {
  if (/^(out_put|arret)$/i.test(name.text) && !names.find(name.text)) {
    throw unsupported(name, `flags that write output or stop the run (${name.text})`);
  }
  return names.require(name, 'a variable or parameter', 'variable', 'parameter');
}

function readQuietly(text: Snippet, model: Model, mayBeRandom = false): Expression {
  const tree = model.formulas.read(text, { mayBeRandom });
  if (!isNoisy(model, model.dependencies.of(tree))) return tree;
  throw unsupported(text.trim(), 'wiener parameters in a global');
}

/** A flag needs a value strictly on one side first, so one that starts at 0 does not fire. */
function conditionOf({ sign, condition }: Flag, model: Model): string {
  const tree = readQuietly(condition, model);
  const isDifference = tree.kind === 'apply' && tree.operation === 'subtract';
  const sides = isDifference ? tree.args : [tree, constant(0)];
  const [left, right] = sides.map((side) => {
    const text = format(side);
    return /[<=]|\b(and|or|not)\b/.test(text) ? `(${text})` : text;
  });
  return `${left} ${Number(sign.text) > 0 ? '>=' : '<='} ${right}`;
}

/** The same flag as an event, whose resets all see the old values. */
export function eventOf(flag: Flag, model: Model): { when: string; set: Record<string, Formula> } {
  const { names, dependencies } = model;
  const visible = new Map<string, Expression>();
  const resets = new Map<string, Formula>();
  for (const assignment of flag.assignments) {
    const target = targetOf(assignment, names);
    const opened = dependencies.expand(
      readQuietly(assignment.body, model),
      (declared) =>
        declared.kind === 'function' &&
        [...dependencies.ofNamed(declared)].some((name) => visible.has(name)),
    );
    const value = substitute(opened, (name) => visible.get(name));
    if (target.kind === 'variable') visible.set(spellingOf(target.name), value);
    resets.set(spellingOf(target.name), written(value));
  }
  return { when: conditionOf(flag, model), set: Object.fromEntries(resets) };
}

/**
 * With the sign 0, XPPAUT fires only where a step ends exactly on a zero. The one sure case is
 * `global 0 t {…}`, which sets initial values. It fires twice, so a repeat must change nothing.
 */
export function startingValues(
  flags: readonly Flag[],
  start: number,
  model: Model,
): Map<string, { tree: Expression; at: Snippet }> {
  const { names, dependencies } = model;
  const unsure = flags.find(({ condition }) => start !== 0 || !/^\s*t\s*$/i.test(condition.text));
  if (unsure) {
    throw refusal(
      unsure.sign,
      'With the sign 0, XPPAUT fires a global only if a step happens to end exactly on a zero.',
      'For crossings in both directions, write it twice: with the sign 1, and with -1.',
    );
  }
  const assignments = flags.flatMap((flag) => flag.assignments);
  const targets = assignments.map((assignment) => spellingOf(targetOf(assignment, names).name));
  const values = new Map<string, { tree: Expression; at: Snippet }>();
  for (const [index, { name, body }] of assignments.entries()) {
    const tree = readQuietly(body, model, true);
    const isSettled = (input: string): boolean => {
      const declared = names.find(input);
      if (declared?.kind === 'variable') return targets.lastIndexOf(input) < index;
      const isQuantity = declared?.kind === 'fixed' || declared?.kind === 'derived';
      const inputs = isQuantity ? [...dependencies.ofNamed(declared)] : [input];
      return !inputs.some((inner) => targets.includes(inner));
    };
    if (![...dependencies.reads(tree)].every(isSettled)) {
      const reason = `XPPAUT fires this global twice, and ${quoted(name)} depends on what it sets.`;
      throw refusal(name, reason, 'Use only parameters, and variables that were set before.');
    }
    values.set(targets[index], { tree, at: name });
  }
  return values;
}
