// Changes to a problem from outside its text. They are made first, and then checked like the rest.
import { suggestName, type OptionValue } from '@nagumo/core';
import { NameTable } from '../language/names.js';
import { quote, refusal, unplaced } from '../origin.js';
import { STEP_KEYS, childPath, isEmpty, type Entry, type MapEntry } from './entry.js';
import { entryFromObject } from './from-object.js';
import { entryFromSetting } from './from-yaml.js';

export interface Settings {
  /** New values for parameters by name, or for any key by its dotted path (`time.end`). */
  readonly set?: Readonly<Record<string, string | number>>;
  /** Overrides keys of `solver`. A `tolerance` without a `dt` removes the problem's `dt`. */
  readonly solver?: Readonly<Record<string, OptionValue | undefined>>;
}

/** A setting cannot add a name to these: a misspelling would pass unnoticed. */
const declaringSections = ['parameters', 'definitions', 'equations', 'constraints'];

function keysOf(root: MapEntry, section: string): string[] {
  const entry = root.entries.get(section);
  return entry?.kind === 'map' ? [...entry.entries.keys()] : [];
}

function findKey(name: string, keys: readonly string[]): string | undefined {
  const table = new NameTable<string>();
  for (const key of keys) table.set(key, key);
  return table.get(name);
}

function unknownSetting(root: MapEntry, name: string, sections: readonly string[]): Error {
  const within = (section: string): string[] =>
    keysOf(root, section).map((key) => `${section}.${key}`);
  const paths = ['initial', 'time', 'solver', ...sections].flatMap(within);
  const known = [...keysOf(root, 'parameters'), ...(name.includes('.') ? paths : ['grid', 'seed'])];
  const meant = [...paths, ...STEP_KEYS.map((key) => `solver.${key}`)].find((path) =>
    path.endsWith(`.${name}`),
  );
  const remedy = meant ? `Did you mean "${meant}"?` : suggestName(name, known);
  return refusal(unplaced(''), `There is no parameter or key ${quote(name)} to set.`, remedy);
}

function pathOf(root: MapEntry, name: string, sections: readonly string[]): string[] {
  const parameter = findKey(name, keysOf(root, 'parameters'));
  if (parameter !== undefined) return ['parameters', parameter];
  const [section, ...rest] = name.split('.');
  if (!sections.includes(section)) throw unknownSetting(root, name, sections);
  if (rest.length === 0) return [section];
  const existing = findKey(rest[0], keysOf(root, section));
  if (existing === undefined && declaringSections.includes(section)) {
    throw unknownSetting(root, name, sections);
  }
  return [section, existing ?? rest[0], ...rest.slice(1)];
}

function childOrNewMap(parent: MapEntry, key: string): Entry {
  const child = parent.entries.get(key);
  return child && !isEmpty(child) ? child : entryFromObject({}, childPath(parent.at.path, key));
}

function assign(root: MapEntry, path: readonly string[], value: Entry): void {
  let parent: Entry = root;
  for (const [index, key] of path.entries()) {
    const given = index === path.length - 1 ? value : undefined;
    if (parent.kind === 'list' && /^\d+$/.test(key) && Number(key) < parent.items.length) {
      if (given) parent.items[Number(key)] = given;
      parent = parent.items[Number(key)];
    } else if (parent.kind === 'map') {
      const child: Entry = given ?? childOrNewMap(parent, key);
      parent.entries.set(key, child);
      parent = child;
    } else {
      const reason = `${value.at.path} cannot be set, as ${parent.at.path} has no part ${quote(key)}.`;
      throw refusal(value.at, reason, `Set the whole of ${parent.at.path}.`);
    }
  }
}

export function applySettings(
  root: MapEntry,
  { set = {}, solver = {} }: Settings,
  sections: readonly string[],
): void {
  const changed = new Set<string>();
  function change(path: string[], value: OptionValue | undefined): void {
    if (value === undefined) return;
    const dotted = path.join('.');
    const isCollection = typeof value === 'string' && /^\s*[[{]/.test(value);
    assign(
      root,
      path,
      isCollection ? entryFromSetting(value, dotted) : entryFromObject(value, dotted),
    );
    changed.add(dotted);
  }

  for (const [name, value] of Object.entries(set)) change(pathOf(root, name, sections), value);
  for (const [key, value] of Object.entries(solver)) change(['solver', key], value);

  const options = root.entries.get('solver');
  const keepsStep = changed.has('solver.dt') || changed.has('solver');
  if (options?.kind === 'map' && changed.has('solver.tolerance') && !keepsStep) {
    options.entries.delete('dt');
  }
}
