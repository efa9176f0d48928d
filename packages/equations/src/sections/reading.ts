// Entries as formulas and numbers: what the sections have in common.
import { suggestName, type Expression } from '@nagumo/core';
import { isEmpty, mismatch, type Entry } from '../document/entry.js';
import type { Compiler } from '../language/compiler.js';
import { numberSyntax, type Syntax } from '../language/syntax.js';
import type { Usage } from '../language/usage.js';
import { quote, refusal, type Origin } from '../origin.js';
import { symbol } from '../tree/build.js';

/** A YAML list is a vector, as it would be in quotes. */
export function readSyntax(entry: Entry, compiler: Compiler): Syntax {
  const { at } = entry;
  if (entry.kind === 'list') {
    return { kind: 'list', args: entry.items.map((item) => readSyntax(item, compiler)), at };
  }
  if (entry.kind !== 'scalar' || isEmpty(entry)) throw mismatch(entry, 'a number or a formula');
  if (typeof entry.value !== 'number') return compiler.parse(entry.source);
  if (!Number.isFinite(entry.value)) throw mismatch(entry, 'a finite number');
  return numberSyntax(entry.value, at);
}

export function readFormula(entry: Entry, compiler: Compiler, usage: Usage): Expression {
  return compiler.tree(readSyntax(entry, compiler), usage, entry.at);
}

export function readNumber(entry: Entry, compiler: Compiler): number {
  if (entry.kind !== 'scalar') throw mismatch(entry, 'a number');
  return compiler.number(readSyntax(entry, compiler), entry.at);
}

export function readPositive(entry: Entry, compiler: Compiler): number {
  const value = readNumber(entry, compiler);
  if (value > 0) return value;
  throw refusal(entry.at, `${entry.at.path} must be positive, not ${value}.`);
}

/** Allows for the rounding in a quotient such as 0.3/0.1. */
export function readInteger(entry: Entry, compiler: Compiler, least: number, most: number): number {
  const value = readNumber(entry, compiler);
  const whole = Math.round(value);
  const isWhole = Math.abs(value - whole) <= 4 * Number.EPSILON * Math.abs(whole);
  if (isWhole && whole >= least && whole <= most) return whole;
  const reason = `${entry.at.path} must be a whole number from ${least} to ${most}, not ${value}.`;
  throw refusal(entry.at, reason);
}

/** A program's function of one object, which holds these names and inherits from `base`. */
export function programTree(
  program: (scope: object) => number,
  names: readonly string[],
  compiler: Compiler,
  base: object = Object.prototype,
): Expression {
  const scope = Object.create(base) as Record<string, number>;
  const evaluate = (...values: number[]): number => {
    for (let i = 0; i < names.length; i++) scope[names[i]] = values[i];
    return program(scope);
  };
  Object.defineProperty(evaluate, 'name', { value: program.name });
  return {
    kind: 'function',
    evaluate,
    args: names.map((name) => compiler.useData(name) ?? symbol(name)),
  };
}

/** The declared name of the field that a key means. */
export function fieldNamed(key: string, at: Origin, compiler: Compiler): string {
  const declared = compiler.names.get(key);
  if (declared?.kind === 'field') return declared.name;
  const remedy = suggestName(key, compiler.namesOf('field'));
  throw refusal(at, `${quote(key)} is not a field: it has no equation.`, remedy);
}

export function byField(entries: Map<string, Entry>, compiler: Compiler): Map<string, Entry> {
  const result = new Map<string, Entry>();
  for (const [key, entry] of entries) {
    const name = fieldNamed(key, entry.key, compiler);
    if (result.has(name)) {
      throw refusal(entry.key, `The field ${quote(name)} appears twice.`, 'Keep one of them.');
    }
    result.set(name, entry);
  }
  return result;
}
