// The entries under `constraints`, before their formulas are read.
import type { Relation } from '@nagumo/core';
import { checkKeys, optionalEntries, type Entry, type MapEntry } from '../document/entry.js';
import { refusal, type Origin } from '../origin.js';

export interface ConstraintEntry {
  readonly key: Origin;
  readonly gives: Exclude<Relation['gives'], 'rate'>;
  readonly formula: Entry;
  readonly standIn?: Entry;
}

function constraintOf(name: string, entry: Entry): ConstraintEntry {
  const { key } = entry;
  if (entry.kind !== 'map') return { key, gives: 'value', formula: entry };
  checkKeys(entry, ['value', 'zero', 'stand-in']);
  const [value, zero] = [entry.entries.get('value'), entry.entries.get('zero')];
  const formula = value ?? zero;
  if (!formula || (value && zero)) {
    const remedy = `Write { value: f } for ${name} = f, or { zero: g } for 0 = g.`;
    throw refusal(key, `${entry.at.path} needs either "value" or "zero".`, remedy);
  }
  return { key, gives: value ? 'value' : 'zero', formula, standIn: entry.entries.get('stand-in') };
}

/** By unknown, in the order declared. */
export function constraintEntries(root: MapEntry): Map<string, ConstraintEntry> {
  const entries = optionalEntries(root.entries.get('constraints'), 'constraints: { y: cos(x) }');
  return new Map([...entries].map(([name, entry]) => [name, constraintOf(name, entry)]));
}
