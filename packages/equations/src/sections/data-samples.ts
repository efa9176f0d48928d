// The numbers of one datum, before they are laid over the domain.
import type { DataArray, DataSelection, FileLoader } from '@nagumo/core';
import { asList, mismatch, wordOf, type Entry, type MapEntry } from '../document/entry.js';
import type { Compiler } from '../language/compiler.js';
import { limits } from '../limits.js';
import { quote, refusal, type Origin } from '../origin.js';
import { loadFile } from './files.js';
import { readInteger, readNumber } from './reading.js';

export const sampleKeys = [
  'file',
  'channel',
  'column',
  'values',
  'shape',
  'first-row',
  'range',
  'fill',
];

export function readChoice<Word extends string>(
  entry: Entry | undefined,
  words: readonly Word[],
): Word | undefined {
  const word = entry && words.find((choice) => choice === wordOf(entry));
  if (entry && !word) throw mismatch(entry, words.map(quote).join(' or '));
  return word;
}

const isArray = (value: unknown): value is ArrayLike<unknown> =>
  Array.isArray(value) || ArrayBuffer.isView(value);

/** Nested arrays, the outermost slowest. */
function flatten(nested: unknown, at: Origin): DataArray {
  const shape: number[] = [];
  for (let part = nested; isArray(part) && shape.length <= 3; part = part[0])
    shape.unshift(part.length);
  const values: number[] = [];
  function collect(part: unknown, level: number): void {
    if (level < 0 && typeof part === 'number') return void values.push(part);
    if (!isArray(part) || part.length !== shape[level] || part.length === 0) {
      throw refusal(at, `${at.path} must hold numbers, in rows of one length.`);
    }
    for (let i = 0; i < part.length; i++) collect(part[i], level - 1);
  }
  collect(nested, shape.length - 1);
  return { shape, values };
}

function readInline(entry: Entry, shapeEntry: Entry | undefined, compiler: Compiler): DataArray {
  const numbersOf = (part: Entry): unknown => {
    if (part.kind === 'values') return part.values;
    return part.kind === 'list' ? part.items.map(numbersOf) : readNumber(part, compiler);
  };
  if (entry.kind !== 'values') asList(entry, 'values: [0, 1, 0]');
  const array = flatten(numbersOf(entry), entry.at);
  if (!shapeEntry) return array;
  const sizes = asList(shapeEntry, 'shape: [64, 32]');
  const shape = sizes.map((size) => readInteger(size, compiler, 1, limits.gridNodes));
  if (shape.reduce((a, b) => a * b, 1) === array.values.length) return { ...array, shape };
  const reason = `${entry.at.path} has ${array.values.length} values, not ${shape.join(' × ')}.`;
  throw refusal(shapeEntry.at, reason);
}

function readSelection({ entries }: MapEntry): DataSelection {
  const [channel, column] = ['channel', 'column'].map((key) => {
    const entry = entries.get(key);
    if (entry && entry.kind !== 'scalar') throw mismatch(entry, `the name of a ${key}`);
    return entry;
  });
  return {
    channel: channel?.source.text,
    column: typeof column?.value === 'number' ? column.value : column?.source.text,
  };
}

function readSource(options: MapEntry, compiler: Compiler, files?: FileLoader): DataArray {
  const { entries, at } = options;
  const source = entries.get('file') ?? entries.get('values');
  if (!source) {
    throw refusal(at, `${at.path} names no file.`, 'Write { file: … }, or { values: […] }.');
  }
  const isFile = entries.has('file');
  for (const key of isFile ? ['values', 'shape'] : ['channel', 'column']) {
    const reason = `"${key}" does not go with "${isFile ? 'file' : 'values'}".`;
    const entry = entries.get(key);
    if (entry) throw refusal(entry.key, reason, 'Remove one of them.');
  }
  if (!isFile) return readInline(source, entries.get('shape'), compiler);
  return loadFile(source, files, (loader, path) => loader.array(path, readSelection(options)));
}

function readRange(entry: Entry | undefined, compiler: Compiler): number[] {
  if (!entry) return [0, 1];
  const ends = asList(entry, '[0, 1]').map((item) => readNumber(item, compiler));
  if (ends.length === 2) return ends;
  throw refusal(entry.at, `${entry.at.path} must give two values: what 0 and 1 become.`);
}

/** Finite and scaled, with the lowest row first. */
export function readSamples(options: MapEntry, compiler: Compiler, files?: FileLoader): DataArray {
  const { entries, at } = options;
  const { shape, values: given, isPicture } = readSource(options, compiler, files);
  const firstRow = readChoice(entries.get('first-row'), ['top', 'bottom']);
  const isTopDown = firstRow ? firstRow === 'top' : isPicture;
  const [low, high] = readRange(entries.get('range'), compiler);
  const fillEntry = entries.get('fill');
  const fill = fillEntry ? readNumber(fillEntry, compiler) : NaN;

  const [columns, rows] = shape.length === 1 ? [1, shape[0]] : shape;
  const values = new Float64Array(given.length);
  for (let index = 0; index < given.length; index++) {
    const value = Number.isNaN(given[index])
      ? fill
      : (1 - given[index]) * low + given[index] * high;
    const row = Math.floor(index / columns) % rows;
    if (!Number.isFinite(value)) {
      const where = `row ${row + 1}, column ${(index % columns) + 1}`;
      const remedy = 'Correct it. "fill: 0" replaces each NaN and each empty cell.';
      throw refusal(at, `${at.path} has no finite number in ${where}: ${given[index]}.`, remedy);
    }
    values[isTopDown ? index + (rows - 1 - 2 * row) * columns : index] = value;
  }
  return { shape, values };
}
