import { NagumoError, type Place } from '@nagumo/core';
import type { ProblemSpecification } from '@nagumo/equations';
import { checkChains } from './chains.js';
import { Dependencies } from './dependencies.js';
import { eventOf, isCrossing, targetOf } from './flags.js';
import { Formulas } from './formulas.js';
import { limits } from './limits.js';
import type { Model } from './model.js';
import { Names, spellingOf } from './names.js';
import { rateOf } from './noise.js';
import { readNumerics } from './numerics.js';
import { readOptions } from './options.js';
import {
  definitionRows,
  equationRows,
  initialRows,
  outputRows,
  parameterRows,
  type Row,
} from './sections.js';
import { changedValue, translateChanges, type Changes } from './settings.js';
import { Warnings } from './source.js';
import { readStatements, type OdeFile } from './statements.js';

export interface Translation {
  readonly specification: ProblemSpecification;
  /** Where each of its keys comes from in the .ode file. */
  readonly places: Readonly<Record<string, Place>>;
  /** The changes that are still to be made to it, in its own spelling. */
  readonly set: Readonly<Record<string, string>>;
  readonly warnings: readonly string[];
}

function modelOf(ode: OdeFile, set: Changes, warnings: Warnings): Model {
  const names = new Names(ode.declarations);
  const formulas = new Formulas(names, warnings, (parameter) =>
    changedValue(parameter, set, names),
  );
  // In the order of the file, so that the first mistake is the one reported.
  for (const declared of names.ofKind('variable', 'fixed', 'derived', 'function'))
    formulas.bodyOf(declared);
  checkChains(names, formulas);
  return { names, formulas, dependencies: new Dependencies(names, formulas), warnings };
}

/** Translates the text of an XPPAUT .ode file. What cannot be translated throws a `NagumoError`. */
export function translateOde(
  text: string,
  { file, set = {} }: { file?: string; set?: Changes } = {},
): Translation {
  const place = { file, line: 1, column: 1 };
  if (text.length > limits.characters) {
    const reason = `The text is longer than ${limits.characters} characters.`;
    throw new NagumoError('input', reason, { place, remedy: 'Check that this is an .ode file.' });
  }
  const warnings = new Warnings();
  const ode = readStatements(text, file, warnings);
  const options = readOptions(ode.options, warnings);
  const model = modelOf(ode, set, warnings);
  const { names, formulas } = model;
  const variables = names.ofKind('variable');
  if (variables.length === 0) {
    const details = { place, remedy: "Write one as x'=… or dx/dt=…." };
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
  const { equations, noise } = equationRows(fields, rates, isIto, model);
  const initial = initialRows(ode, fields, time.start, model);
  const outputs = outputRows(ode, fields, model);
  const events = ode.flags
    .filter(isCrossing)
    .map((flag, index) => [`global${index + 1}`, eventOf(flag, model), flag.condition] as const);

  const { free, frozen } = parameterRows(targets, model);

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
    'time.every': options.dt ?? options.total,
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
