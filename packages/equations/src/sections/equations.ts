import type { Expression } from '@nagumo/core';
import { asMap, optionalEntries, required, type Entry, type MapEntry } from '../document/entry.js';
import type { Compiler } from '../language/compiler.js';
import { equationUsage } from '../language/usage.js';
import { quote, refusal } from '../origin.js';
import { isConstant } from '../tree/build.js';
import { constraintEntries } from './constraint-entries.js';
import { byField, programTree, readFormula } from './reading.js';

const example = 'equations: { u: u*(1 - u) }';

function entriesOf(root: MapEntry): Map<string, Entry> {
  if (constraintEntries(root).size > 0) {
    return optionalEntries(root.entries.get('equations'), example);
  }
  const { entries, key } = asMap(required(root, 'equations', example), example);
  if (entries.size > 0) return entries;
  throw refusal(key, 'There are no equations.', `Write, for example, ${example}.`);
}

export function declareFields(root: MapEntry, compiler: Compiler): void {
  for (const [name, { key: at }] of entriesOf(root)) {
    const meant = /^[d∂](\w+)\/[d∂]t$/.exec(name) ?? /^(\w+)['′]$/.exec(name);
    if (meant) {
      const remedy = `The key is the field alone: write "${meant[1]}:" before its time derivative.`;
      throw refusal(at, `${quote(name)} is not a name.`, remedy);
    }
    compiler.declare({ kind: 'field', name, at });
  }
  for (const [name, { key: at }] of constraintEntries(root)) {
    compiler.declare({ kind: 'field', name, at });
  }
}

function readRate(entry: Entry, compiler: Compiler): Expression {
  if (entry.kind !== 'function') return readFormula(entry, compiler, equationUsage);
  const names = compiler.namesOf('field', 'parameter', 'axis', 'time', 'data', 'quantity');
  return programTree(entry.evaluate, names, compiler);
}

/** In the order declared, and then the formulas of the constraints. */
export function readEquations(root: MapEntry, compiler: Compiler): Map<string, Expression> {
  const formulas = new Map<string, Expression>();
  for (const [name, entry] of entriesOf(root)) formulas.set(name, readRate(entry, compiler));
  for (const [name, { formula }] of constraintEntries(root)) {
    formulas.set(name, readRate(formula, compiler));
  }
  return formulas;
}

/**
 * By field and source. A plain formula is the amplitude of the field's own source. An amplitude that
 * is the number 0 is none, so that it does not ask for a stochastic method.
 */
export function readNoise(
  section: Entry | undefined,
  compiler: Compiler,
): Map<string, Record<string, Expression>> {
  const noise = new Map<string, Record<string, Expression>>();
  for (const [name, entry] of byField(optionalEntries(section, 'noise: { u: 0.01 }'), compiler)) {
    const sources = entry.kind === 'map' ? [...entry.entries] : [[name, entry] as const];
    const terms = sources
      .map(([source, amplitude]) => [source, readRate(amplitude, compiler)] as const)
      .filter(([, amplitude]) => !isConstant(amplitude, 0));
    if (terms.length > 0) noise.set(name, Object.fromEntries(terms));
  }
  return noise;
}
