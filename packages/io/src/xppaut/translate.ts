import { NagumoError, type Expression, type Place } from '@nagumo/core';
import { constant, format, type ProblemSpecification } from '@nagumo/equations';
import { Dependencies } from './dependencies.js';
import { eventOf, isCrossing, startingValues, targetOf } from './flags.js';
import { Formulas } from './formulas.js';
import { isNoisy, type Model } from './model.js';
import { Names, spellingOf, type Declared } from './names.js';
import { rateOf, stratonovichDrift } from './noise.js';
import { readNumerics } from './numerics.js';
import { readOptions } from './options.js';
import { changedValue, translateChanges, type Changes } from './settings.js';
import { quoted, refusal, unsupported, Warnings, type Snippet } from './source.js';
import { readStatements, type OdeFile } from './statements.js';

export interface Translation {
  readonly specification: ProblemSpecification;
  /** Where each of its keys comes from in the .ode file. */
  readonly places: Readonly<Record<string, Place>>;
  /** The changes that are still to be made to it, in its own spelling. */
  readonly set: Readonly<Record<string, string>>;
  readonly warnings: readonly string[];
}

/** A key of a section, its value, and where it was written. */
type Row<Value> = readonly [key: string, value: Value, at: Snippet];
type Formula = string | number;
type Field = Declared<'variable' | 'parameter'>;

const written = (tree: Expression): Formula =>
  tree.kind === 'constant' ? tree.value : format(tree);

/** Those that hold noise are left out, as the equations have them written out. */
function definitionRows(model: Model): Row<Formula>[] {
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

function initialRows(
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
function outputRows(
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

function modelOf(ode: OdeFile, set: Changes, warnings: Warnings): Model {
  const names = new Names(ode.declarations);
  const formulas = new Formulas(names, warnings, (parameter) =>
    changedValue(parameter, set, names),
  );
  // In the order of the file, so that the first mistake is the one reported.
  for (const declared of names.ofKind('variable', 'fixed', 'derived', 'function'))
    formulas.bodyOf(declared);
  return { names, formulas, dependencies: new Dependencies(names, formulas), warnings };
}

/** Translates the text of an XPPAUT .ode file. What cannot be translated throws a `NagumoError`. */
export function translateOde(
  text: string,
  { file, set = {} }: { file?: string; set?: Changes } = {},
): Translation {
  const warnings = new Warnings();
  const ode = readStatements(text, file, warnings);
  const options = readOptions(ode.options, warnings);
  const model = modelOf(ode, set, warnings);
  const { names, formulas } = model;
  const variables = names.ofKind('variable');
  if (variables.length === 0) {
    const details = {
      place: { file, line: 1, column: 1 },
      remedy: "Write one as x'=… or dx/dt=….",
    };
    throw new NagumoError('input', 'This file has no differential equation.', details);
  }

  // A parameter that a flag sets is carried as a field whose rate is 0.
  const targets = new Set(
    ode.flags.flatMap((flag) => flag.assignments.map((a) => targetOf(a, names))),
  );
  const carried = names.ofKind('parameter').filter((parameter) => targets.has(parameter));
  const fields = [...variables, ...carried];
  model.dependencies.checkOrder(new Set(carried.map(({ name }) => spellingOf(name))), warnings);

  const rates = new Map(
    variables.map((variable) => [spellingOf(variable.name), rateOf(variable, model)]),
  );
  const hasNoise = [...rates.values()].some(({ amplitudes }) => amplitudes.size > 0);
  const { time, solver, seed, isIto } = readNumerics(options, hasNoise, model);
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
  const initial = initialRows(ode, fields, time.start, model);
  const outputs = outputRows(ode, fields, model);
  const events = ode.flags
    .filter(isCrossing)
    .map((flag, index) => [`global${index + 1}`, eventOf(flag, model), flag.condition] as const);

  // Sums are written out, so what fixed their length is no longer free to change.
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

  const places: Record<string, Place> = {};
  function section<Value>(
    title: string,
    rows: readonly Row<Value>[],
  ): Record<string, Value> | undefined {
    if (rows.length === 0) return undefined;
    places[title] = rows[0][2].place;
    for (const [key, , at] of rows) places[`${title}.${key}`] = at.place;
    return Object.fromEntries(rows.map(([key, value]) => [key, value]));
  }
  const settings = {
    'time.end': options.total,
    'time.every': options.dt,
    'solver.dt': options.dt,
    'solver.integrator': options.method,
  };
  for (const [path, at] of Object.entries(settings)) if (at) places[path] = at.place;

  const specification = {
    parameters: section('parameters', free),
    definitions: section('definitions', [...frozen, ...definitionRows(model)]),
    equations: section('equations', equations) ?? {},
    noise: section('noise', noise),
    events: section('events', events),
    outputs: section('outputs', outputs),
    initial: section('initial', initial) ?? {},
    seed: seed || undefined,
    time,
    solver,
  };
  const changes = translateChanges(set, names, formulas, new Set(carried));
  return { specification, places, set: changes, warnings: warnings.all };
}
