import { NagumoError, type Field } from '@nagumo/core';
import { asMap, required, type Entry, type MapEntry } from '../document/entry.js';
import type { Compiler } from '../language/compiler.js';
import { numberSyntax, type Syntax } from '../language/syntax.js';
import type { Usage } from '../language/usage.js';
import { quote, refusal, type Origin } from '../origin.js';
import { constant } from '../tree/build.js';
import { substitute } from '../tree/walk.js';
import { readUnnamedData, type DataSetting } from './data.js';
import { byField, programTree, readInteger, readSyntax } from './reading.js';

function readValues({ values, at }: Entry & { kind: 'values' }, nodes: number): Field['initial'] {
  if (values.length !== nodes) {
    const reason = `${at.path} has ${values.length} values, but the grid has ${nodes} nodes.`;
    throw refusal(at, reason, 'Give one flat array, with x varying fastest.');
  }
  for (let i = 0; i < nodes; i++) {
    if (Number.isFinite(values[i])) continue;
    throw refusal(at, `Value ${i} of ${at.path} is not a finite number.`);
  }
  return { kind: 'values', values };
}

/** An object whose fields cannot be read, so that trying gives an error rather than NaN. */
function withoutFields(fields: readonly string[], path: string): object {
  const base = {};
  for (const name of fields) {
    const get = (): never => {
      throw new NagumoError('input', `The function for ${path} reads the field ${quote(name)}.`, {
        remedy: 'It is given the parameters, the axes and t. A formula in text may use fields too.',
      });
    };
    Object.defineProperty(base, name, { get });
  }
  return base;
}

/** In these formulas a field stands for its own initial formula, and `t` for the start. */
export function readInitial(
  root: MapEntry,
  setting: DataSetting,
  start: number,
): Field['initial'][] {
  const { compiler, axes } = setting;
  const nodes = axes.reduce((count, axis) => count * axis.size, 1);
  const fields = compiler.namesOf('field');
  const example = `initial: { ${fields[0]}: 0 }`;
  const section = asMap(required(root, 'initial', example), example);
  const entries = byField(section.entries, compiler);

  function entryOf(name: string): Entry {
    const entry = entries.get(name);
    if (entry) return entry;
    const remedy = `Add it under "initial", for example "${name}: 0".`;
    throw refusal(section.key, `The field ${quote(name)} has no initial value.`, remedy);
  }

  function meaningOf(name: string, usedAt: Origin): Syntax | undefined {
    const kind = compiler.names.getExact(name)?.kind;
    if (kind === 'time') return numberSyntax(start, usedAt);
    if (kind !== 'field') return undefined;
    const entry = entryOf(name);
    const { at } = entry;
    if (entry.kind === 'values') {
      const reason = `The initial state of ${quote(name)} is an array, which a formula cannot use.`;
      throw refusal(usedAt, reason, 'Give this one as an array too.');
    }
    if (entry.kind === 'map') return { kind: 'tree', tree: readUnnamedData(entry, setting), at };
    if (entry.kind !== 'function') return readSyntax(entry, compiler);
    const names = compiler.namesOf('parameter', 'axis', 'time', 'data', 'quantity');
    const program = programTree(entry.evaluate, names, compiler, withoutFields(fields, at.path));
    const tree = substitute(program, (symbol) => (symbol === 't' ? constant(start) : undefined));
    return { kind: 'tree', tree, at };
  }

  const usage: Usage = {
    allows: ['axis', 'time', 'field', 'random'],
    rule: 'An initial state is a formula in position, parameters and random numbers.',
    meaningOf,
  };
  return fields.map((name) => {
    const entry = entryOf(name);
    if (entry.kind === 'values') return readValues(entry, nodes);
    return compiler.tree({ kind: 'name', name, at: entry.at }, usage, entry.at);
  });
}

export function readSeed(entry: Entry | undefined, compiler: Compiler): number {
  return entry ? readInteger(entry, compiler, 0, Number.MAX_SAFE_INTEGER) : 0;
}
