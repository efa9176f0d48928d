// A problem as keys and values that know their origin, whether it came from text or an object.
import { suggestName } from '@nagumo/core';
import { plainWord } from '../language/spelling.js';
import { quote, refusal, type Origin, type SourceText } from '../origin.js';

export type Entry = {
  /** Of the value. */
  readonly at: Origin;
  /** Of its key, or of the value if it has none. */
  readonly key: Origin;
} & (
  | {
      readonly kind: 'scalar';
      /** `null` if nothing was written. */
      readonly value: string | number | boolean | null;
      /** The value as text. */
      readonly source: SourceText;
    }
  | { readonly kind: 'list'; readonly items: Entry[] }
  | { readonly kind: 'map'; readonly entries: Map<string, Entry> }
  | { readonly kind: 'function'; readonly evaluate: (...args: unknown[]) => number }
  | { readonly kind: 'values'; readonly values: ArrayLike<number> }
);

export type MapEntry = Extract<Entry, { kind: 'map' }>;

export function childPath(parent: string, key: string | number): string {
  return parent === '' ? String(key) : `${parent}.${key}`;
}

export function isEmpty(entry: Entry): boolean {
  return entry.kind === 'scalar' && entry.value === null && entry.source.text === '';
}

function describe(entry: Entry): string {
  if (entry.kind === 'scalar') return quote(entry.source.text);
  const kinds = { list: 'a list', values: 'a list', map: 'a map', function: 'a function' };
  return kinds[entry.kind];
}

/** The error for an entry of the wrong kind. */
export function mismatch(entry: Entry, wanted: string, remedy?: string): Error {
  const subject = entry.at.path || 'A problem';
  if (isEmpty(entry))
    return refusal(entry.key, `${subject} is empty; it must be ${wanted}.`, remedy);
  return refusal(entry.at, `${subject} must be ${wanted}, not ${describe(entry)}.`, remedy);
}

/** `example` shows what to write. */
export function asMap(entry: Entry, example: string): MapEntry {
  if (entry.kind === 'map') return entry;
  const isAssignment = entry.kind === 'scalar' && /[=:]/.test(entry.source.text);
  const hint = isAssignment ? ' A colon and a space follow each key.' : '';
  throw mismatch(entry, 'a map', `Write, for example, ${example}.${hint}`);
}

/** The entries of a section that may be absent or empty. */
export function optionalEntries(entry: Entry | undefined, example: string): Map<string, Entry> {
  const isAbsent = !entry || (entry.kind === 'scalar' && entry.value === null);
  return isAbsent ? new Map<string, Entry>() : asMap(entry, example).entries;
}

export function asList(entry: Entry, example: string): Entry[] {
  if (entry.kind === 'list') return entry.items;
  throw mismatch(entry, 'a list', `Write, for example, ${example}.`);
}

/** A name such as `no-flux`. */
export function wordOf(entry: Entry): string | undefined {
  const isText = entry.kind === 'scalar' && typeof entry.value === 'string';
  return isText ? plainWord(entry.source.text) : undefined;
}

/** Keys of `solver` that other programs keep beside the times. */
export const STEP_KEYS = ['dt', 'tolerance', 'integrator'];

export function checkKeys(map: MapEntry, known: readonly string[]): void {
  for (const [key, entry] of map.entries) {
    if (known.includes(key)) continue;
    const within = map.at.path === '' ? '' : ` in ${map.at.path}`;
    const remedy = STEP_KEYS.includes(key)
      ? `It belongs under "solver": write solver: { ${key}: … }.`
      : suggestName(key === 'params' ? 'parameters' : key, known);
    throw refusal(entry.key, `Unknown key ${quote(key)}${within}.`, remedy);
  }
}

export function required(map: MapEntry, key: string, example: string): Entry {
  const entry = map.entries.get(key);
  if (entry) return entry;
  const subject = map.at.path || 'The problem';
  throw refusal(map.key, `${subject} has no ${quote(key)}.`, `Add, for example, ${example}.`);
}
