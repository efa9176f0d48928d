import { NagumoError, type OptionValue, type SolverOptions } from '@nagumo/core';
import { mismatch, optionalEntries, wordOf, type Entry } from '../document/entry.js';
import type { Compiler } from '../language/compiler.js';
import { readNumber, readPositive } from './reading.js';

/** Which options exist, and what they take, is for the plug-ins to say. */
function readOtherOption(entry: Entry, compiler: Compiler): OptionValue {
  if (entry.kind === 'list') return entry.items.map((item) => readNumber(item, compiler));
  if (entry.kind !== 'scalar' || entry.value === null) {
    throw mismatch(entry, 'a number, a list of numbers, a word, true or false');
  }
  const { value } = entry;
  if (typeof value === 'boolean') return value;
  if (typeof value === 'number') return readNumber(entry, compiler);
  if (!/\d|\bpi\b|π/.test(value)) return value;
  try {
    return readNumber(entry, compiler);
  } catch (error) {
    if (error instanceof NagumoError) return value; // a word with a digit, such as rk4
    throw error;
  }
}

function readOption(key: string, entry: Entry, compiler: Compiler): OptionValue {
  if (['dt', 'tolerance', 'longest-step'].includes(key)) return readPositive(entry, compiler);
  if (!['space', 'integrator', 'backend'].includes(key)) return readOtherOption(entry, compiler);
  const name = wordOf(entry);
  if (name) return name;
  throw mismatch(entry, 'a name');
}

export function readSolver(section: Entry | undefined, compiler: Compiler): SolverOptions {
  const entries = [...optionalEntries(section, 'solver: { dt: 0.1 }')];
  return Object.fromEntries(entries.map(([key, entry]) => [key, readOption(key, entry, compiler)]));
}
