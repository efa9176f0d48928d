// Numbers from files and arrays, as functions of position.
import type { Axis, Expression, FileLoader, Table, TableAxis } from '@nagumo/core';
import { asList, checkKeys, mismatch, optionalEntries, wordOf } from '../document/entry.js';
import type { Entry, MapEntry } from '../document/entry.js';
import type { Compiler } from '../language/compiler.js';
import { quote, refusal } from '../origin.js';
import { nodeAxis } from '../tree/axes.js';
import { apply } from '../tree/build.js';
import { dataNode } from '../tree/table.js';
import { readChoice, readSamples, sampleKeys } from './data-samples.js';

/** What data is laid over. */
export interface DataSetting {
  readonly axes: readonly Axis[];
  readonly isPeriodic: (axis: Axis) => boolean;
  /** Whether the problem asks for nodes from wall to wall. */
  readonly onVertices: boolean;
  readonly compiler: Compiler;
  readonly files?: FileLoader;
}

const example = 'data: { D: { file: diffusion.npy } }';

/** A path or an array on its own is short for a map with that one key. */
function asOptions(entry: Entry): MapEntry {
  if (entry.kind === 'map') return entry;
  const entries = new Map([[entry.kind === 'scalar' ? 'file' : 'values', entry]]);
  return { kind: 'map', entries, at: entry.at, key: entry.key };
}

function readAlong(entry: Entry | undefined, axes: readonly Axis[]): readonly Axis[] {
  if (!entry) return axes;
  const items = entry.kind === 'scalar' ? [entry] : asList(entry, '[x, y]');
  const chosen = items.map((item) => {
    const axis = axes.find(({ name }) => name === wordOf(item));
    if (axis) return axis;
    throw mismatch(item, `one of the axes ${axes.map(({ name }) => name).join(', ')}`);
  });
  if (chosen.length > 0 && new Set(chosen).size === chosen.length) return chosen;
  throw refusal(entry.at, `${entry.at.path} must name one or more axes, each once.`);
}

/** Dimensions of size 1 are dropped or added, so that a row or a column serves a line. */
function fitShape(shape: readonly number[], along: readonly Axis[], options: MapEntry): number[] {
  const fitted = [...shape];
  while (fitted.length > along.length && fitted.includes(1))
    fitted.splice(fitted.lastIndexOf(1), 1);
  const isOnTree = along[0].name === nodeAxis;
  if (fitted.length === along.length && (!isOnTree || fitted[0] === along[0].size)) return fitted;

  const has = `${options.at.path} has ${shape.join(' × ')} values`;
  if (isOnTree) {
    const reason = `${has}, but the tree has ${along[0].size} compartments.`;
    throw refusal(options.at, reason, 'Give one value for each, in the order of a stored result.');
  }
  const names = along.map(({ name }) => name);
  const remedy =
    fitted.length < along.length
      ? `Name the axes that it varies along, as in "along: [${names.slice(0, fitted.length).join(', ')}]".`
      : 'Give it one dimension for each axis. From a table, "column" picks one column; decimal commas need ";" between columns.';
  throw refusal(options.at, `${has}, which do not fit the axes ${names.join(', ')}.`, remedy);
}

/** Samples lie as the nodes of a uniform grid of their number would. */
function tableAxis(
  { name, range }: Axis,
  size: number,
  periodic: boolean,
  placement?: string,
): TableAxis {
  const length = range[1] - range[0];
  const offset = placement === 'centres' || (!periodic && placement !== 'vertices') ? 0.5 : 0;
  const cells = placement === 'vertices' ? Math.max(1, size - 1) : size;
  const positions = Array.from(
    { length: size },
    (_, j) => range[0] + (length * (j + offset)) / cells,
  );
  return { name, positions, ...(periodic && { period: length }) };
}

function readTable(
  name: string,
  entry: Entry,
  { axes, isPeriodic, onVertices, compiler, files }: DataSetting,
  usualInterpolation: Table['interpolation'] = 'linear',
): Table {
  if (axes.length === 0) throw refusal(entry.key, `${entry.at.path} needs a "domain" to lie over.`);
  const options = asOptions(entry);
  checkKeys(options, [...sampleKeys, 'along', 'nodes', 'interpolation']);
  const along = readAlong(options.entries.get('along'), axes);
  const { shape, values } = readSamples(options, compiler, files);
  const sizes = fitShape(shape, along, options);
  const given = readChoice(options.entries.get('nodes'), ['centres', 'vertices']);
  const interpolation = readChoice(options.entries.get('interpolation'), ['linear', 'nearest']);
  if (given && along[0].name === nodeAxis) {
    throw refusal(options.at, 'On a tree, data lies on its compartments.', 'Remove "nodes".');
  }
  const placementOn = (axis: Axis): string | undefined =>
    given ?? (onVertices && !isPeriodic(axis) ? 'vertices' : undefined);
  return {
    name,
    axes: along.map((axis, index) =>
      tableAxis(axis, sizes[index], isPeriodic(axis), placementOn(axis)),
    ),
    values,
    interpolation: interpolation ?? usualInterpolation,
    onNodes: !given && along.every(({ size }, index) => size === sizes[index]),
  };
}

export function declareData(section: Entry | undefined, compiler: Compiler): void {
  for (const [name, { key }] of optionalEntries(section, example)) {
    compiler.declare({ kind: 'data', name, at: key });
  }
}

/** Gives each declared name its table. */
export function readData(section: Entry | undefined, setting: DataSetting): void {
  for (const [name, entry] of optionalEntries(section, example)) {
    setting.compiler.bind(name, dataNode(readTable(name, entry, setting)));
  }
}

/** Data written where a formula would stand, as `{ file: u0.npy }`. */
export function readUnnamedData(entry: MapEntry, setting: DataSetting): Expression {
  return dataNode(readTable(entry.at.path, entry, setting));
}

/** Inside is where the data exceeds ½: in a picture, where it is light and opaque. */
export function readMaskData(entry: MapEntry, setting: DataSetting): Expression {
  const table = readTable('mask', entry, setting, 'nearest');
  for (let i = 0; i < table.values.length; i++) {
    if (table.values[i] > 0.5) return apply('less', 0.5, dataNode(table));
  }
  const remedy = `Light is inside. For a dark shape add ${quote('range: [1, 0]')}; for one on a transparent ground, ${quote('channel: alpha')}.`;
  throw refusal(entry.at, 'The mask has no value above 0.5, so nothing is inside.', remedy);
}
