// The sections of the problem file that an .ode file becomes.
import type { Expression } from '@nagumo/core';
import { constant } from '@nagumo/equations';
import { isCrossing, startingValues } from './flags.js';
import { isNoisy, written, type Formula, type Model } from './model.js';
import { spellingOf, type Declared } from './names.js';
import { stratonovichDrift, type Rate } from './noise.js';
import { quoted, refusal, unsupported, type Snippet } from './source.js';
import type { OdeFile } from './statements.js';

/** A key of a section, its value, and where it was written. */
export type Row<Value> = readonly [key: string, value: Value, at: Snippet];
type Field = Declared<'variable' | 'parameter'>;

/** Those that hold noise are left out, as the equations have them written out. */
export function definitionRows(model: Model): Row<Formula>[] {
  const { names, formulas, dependencies } = model;
  return names
    .ofKind('derived', 'fixed', 'function')
    .filter((declared) => !isNoisy(model, dependencies.ofNamed(declared)))
    .map((declared) => {
      const args =
        declared.kind === 'function' ? `(${declared.args.map(spellingOf).join(', ')})` : '';
      return [spellingOf(declared.name) + args, written(formulas.bodyOf(declared)), declared.name];
    });
}

export function initialRows(
  ode: OdeFile,
  fields: readonly Field[],
  start: number,
  model: Model,
): Row<Formula>[] {
  const { names, formulas, dependencies } = model;
  const rows = new Map<string, Row<Formula>>();
  const give = (key: string, tree: Expression, at: Snippet): unknown =>
    rows.set(key, [key, written(tree), at]);
  const variable = (name: Snippet): string =>
    spellingOf(names.require(name, 'a variable', 'variable').name);

  for (const field of fields) {
    give(
      spellingOf(field.name),
      constant(field.kind === 'parameter' ? field.value : 0),
      field.name,
    );
  }
  for (const { name, value } of ode.initialValues) give(variable(name), constant(value), name);
  for (const { name, body } of ode.initialFormulas) {
    const tree = formulas.read(body, { mayBeRandom: true });
    const isConstant = (input: string): boolean =>
      input === 'pi' || ['parameter', 'derived'].includes(names.find(input)?.kind ?? '');
    if (![...dependencies.of(tree)].every(isConstant)) {
      throw unsupported(body, 'initial formulas that depend on more than parameters');
    }
    give(variable(name), tree, name);
  }
  const atStart = ode.flags.filter((flag) => !isCrossing(flag));
  for (const [key, { tree, at }] of startingValues(atStart, start, model)) give(key, tree, at);
  return [...rows.values()];
}

/** An aux may have the name of a variable, or of another aux. It then gets a suffix. */
export function outputRows(
  { auxiliaries }: OdeFile,
  fields: readonly Field[],
  model: Model,
): Row<Formula>[] {
  const taken = new Set(['t', ...fields.map(({ name }) => spellingOf(name))]);
  return auxiliaries.flatMap(({ name, body }): Row<Formula>[] => {
    const tree = model.formulas.read(body);
    if (isNoisy(model, model.dependencies.of(tree))) {
      model.warnings.add(
        name,
        `${quoted(name)} is left out: white noise has no value at an instant.`,
      );
      return [];
    }
    let label = name.text;
    while (taken.has(label)) label += '_aux';
    if (label !== name.text)
      model.warnings.add(name, `This name is taken, so the output is "${label}".`);
    taken.add(label);
    return [[label, written(tree), name]];
  });
}

export function equationRows(
  fields: readonly Field[],
  rates: ReadonlyMap<string, Rate>,
  isIto: boolean,
  model: Model,
): { equations: Row<Formula>[]; noise: Row<Record<string, Formula>>[] } {
  const equations: Row<Formula>[] = [];
  const noise: Row<Record<string, Formula>>[] = [];
  for (const { name } of fields) {
    const key = spellingOf(name);
    const rate = rates.get(key) ?? {
      drift: constant(0),
      amplitudes: new Map<string, Expression>(),
    };
    equations.push([
      key,
      written(isIto ? rate.drift : stratonovichDrift(rate, rates, model)),
      name,
    ]);
    const terms = [...rate.amplitudes].map(([source, tree]) => [source, written(tree)] as const);
    if (terms.length > 0) noise.push([key, Object.fromEntries(terms), name]);
  }
  return { equations, noise };
}

/**
 * Call it when all formulas have been read. Sums are written out, so a parameter that fixed one is
 * no longer free to change. `targets` are what the flags set.
 */
export function parameterRows(
  targets: ReadonlySet<Field>,
  { names, formulas }: Model,
): Record<'free' | 'frozen', Row<Formula>[]> {
  const free: Row<Formula>[] = [];
  const frozen: Row<Formula>[] = [];
  for (const parameter of names.ofKind('parameter')) {
    const { name, value } = parameter;
    const isStructural = formulas.structural.has(parameter);
    if (isStructural && targets.has(parameter)) {
      throw refusal(name, `${quoted(name)} fixes a sum or a shift, so no global can set it.`);
    }
    if (isStructural) frozen.push([spellingOf(name), formulas.valueOf(parameter), name]);
    else if (!targets.has(parameter)) free.push([spellingOf(name), value, name]);
  }
  return { free, frozen };
}
