// The keys `observe` and `vortices`. Which observers exist, and what they take, is for plug-ins to say.
import { NagumoError, type ObserverSettings } from '@nagumo/core';
import { mismatch, optionalEntries, wordOf, type Entry } from '../document/entry.js';
import type { Compiler } from '../language/compiler.js';
import { formatCount, limits } from '../limits.js';
import { refusal } from '../origin.js';
import type { Extension } from './extension.js';
import { readNumber, readPositive } from './reading.js';
import { bindVortices, declareVortices, withVortices } from './vortices.js';

function mapEntries<Value>(
  entries: Map<string, Entry>,
  read: (entry: Entry) => Value,
): Record<string, Value> {
  return Object.fromEntries([...entries].map(([key, entry]) => [key, read(entry)]));
}

/** Text that is no constant formula is a word. */
function readNumberOrWord(entry: Entry, compiler: Compiler): number | string {
  try {
    return readNumber(entry, compiler);
  } catch (error) {
    const word = wordOf(entry);
    if (error instanceof NagumoError && word && /^[\p{L}_][\p{L}\d_-]*$/u.test(word)) return word;
    throw error;
  }
}

function readSetting(entry: Entry, compiler: Compiler): ObserverSettings[string] {
  const number = (item: Entry): number => readNumber(item, compiler);
  if (entry.kind === 'map') return mapEntries(entry.entries, number);
  if (entry.kind === 'list') {
    const items = entry.items.map((item) => readNumberOrWord(item, compiler));
    return items.every((item) => typeof item === 'string') ? items : entry.items.map(number);
  }
  if (entry.kind !== 'scalar' || entry.value === null) {
    throw mismatch(entry, 'a number, a word, true or false, a list, or numbers by name');
  }
  return typeof entry.value === 'boolean' ? entry.value : readNumberOrWord(entry, compiler);
}

function readSettings(entry: Entry, compiler: Compiler, duration: number): ObserverSettings {
  const entries = optionalEntries(entry, '{ where: { u: 0 } }');
  const every = entries.get('every');
  if (every && duration / readPositive(every, compiler) > limits.frames) {
    const reason = `${every.at.path} makes more than ${formatCount(limits.frames)} samples.`;
    throw refusal(every.at, reason, 'Raise it.');
  }
  return mapEntries(entries, (setting) => readSetting(setting, compiler));
}

export const observerKeys: Extension = {
  declare: declareVortices,
  prepare: bindVortices,
  complete(given, root, setting) {
    const problem = withVortices(given, root, setting);
    const example = 'observe: { activation: { where: { u: 0 } } }';
    const entries = optionalEntries(root.entries.get('observe'), example);
    if (entries.size === 0) return problem;
    const duration = problem.time.end - problem.time.start;
    const read = (entry: Entry): ObserverSettings =>
      readSettings(entry, setting.compiler, duration);
    return { ...problem, observers: mapEntries(entries, read) };
  },
};
