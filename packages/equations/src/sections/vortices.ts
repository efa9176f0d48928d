// Knots and links. This reads them; a plug-in places them and computes their phases.
import type { Expression, Point3, Problem, Vortex, VortexShape } from '@nagumo/core';
import { asList, asMap, checkKeys, mismatch, optionalEntries, wordOf } from '../document/entry.js';
import type { Entry, MapEntry } from '../document/entry.js';
import type { Compiler } from '../language/compiler.js';
import { quote, refusal } from '../origin.js';
import { dataNode } from '../tree/table.js';
import { contains } from '../tree/walk.js';
import type { DataSetting } from './data.js';
import { loadFile } from './files.js';
import { readInteger, readNumber, readPositive } from './reading.js';

const shapeKeys = ['knot', 'torus', 'points', 'surface'];
const placingKeys = ['scale', 'fit', 'centre', 'mirror', 'reverse', 'segments'];
const phaseKeys = ['method', 'wavelength', 'distance'];
const MOST_SEGMENTS = 20_000;

function vortexEntries(root: MapEntry): [string, MapEntry][] {
  const entries = optionalEntries(
    root.entries.get('vortices'),
    'vortices: { phase: { knot: ring } }',
  );
  return [...entries].map(([name, entry]) => [name, asMap(entry, '{ knot: trefoil }')]);
}

function readWord(entry: Entry): string {
  const word = wordOf(entry);
  if (word) return word;
  throw mismatch(entry, 'a name');
}

function readFlag(entry: Entry): boolean {
  if (entry.kind === 'scalar' && typeof entry.value === 'boolean') return entry.value;
  throw mismatch(entry, 'true or false');
}

/** The names of the phases and of the distances, each with the entry that declares it. */
function namesOf(root: MapEntry): [string, Entry][] {
  return vortexEntries(root).flatMap(([name, options]) => {
    const distance = options.entries.get('distance');
    const names: [string, Entry][] = [[name, options]];
    if (distance) names.push([readWord(distance), distance]);
    return names;
  });
}

export function declareVortices(root: MapEntry, compiler: Compiler): void {
  for (const [name, { key }] of namesOf(root)) compiler.declare({ kind: 'data', name, at: key });
}

/** Each name stands for data without values, which keeps its place in formulas. */
export function bindVortices(root: MapEntry, { axes, compiler }: DataSetting): void {
  for (const [name, { key }] of namesOf(root)) {
    if (axes.length !== 3) {
      const remedy = 'In a plane, the phase about the point (a, b) is atan2(y - b, x - a).';
      throw refusal(key, 'A vortex line needs a domain with x, y and z.', remedy);
    }
    const along = axes.map((axis) => ({ name: axis.name, positions: [0] }));
    const table = { name, axes: along, values: [NaN], onNodes: false };
    compiler.bind(name, dataNode({ ...table, interpolation: 'nearest' }));
  }
}

function readTuple(entry: Entry, example: string): Entry[] {
  const items = asList(entry, example);
  const size = example.split(',').length;
  if (items.length === size) return items;
  throw refusal(entry.at, `${entry.at.path} must give ${size} numbers, as in ${example}.`);
}

function readPoint(entry: Entry, compiler: Compiler): Point3 {
  const [x, y, z] = readTuple(entry, '[0, 0, 5]').map((item) => readNumber(item, compiler));
  return [x, y, z];
}

/** A list of points is one curve, and a list of such lists a link. */
function readCurves(
  entry: Entry,
  { compiler, files }: DataSetting,
): readonly (readonly Point3[])[] {
  if (entry.kind !== 'list') return loadFile(entry, files, (loader, path) => loader.curves(path));
  const [first] = entry.items;
  const isLink = first?.kind === 'list' && first.items[0]?.kind === 'list';
  return (isLink ? entry.items : [entry]).map((curve) =>
    asList(curve, '[[0, 0, 0], [9, 0, 0], [0, 9, 0]]').map((point) => readPoint(point, compiler)),
  );
}

function readShape({ entries, at, key }: MapEntry, setting: DataSetting): VortexShape {
  const given = [...entries].filter(([name]) => shapeKeys.includes(name));
  if (given.length !== 1) {
    const reason = `${at.path} must have exactly one of ${shapeKeys.map(quote).join(', ')}.`;
    throw refusal(key, reason, 'For several curves, name a phase for each and add them.');
  }
  const [[kind, entry]] = given;
  if (kind === 'knot') return { kind, name: readWord(entry) };
  if (kind === 'points') return { kind, curves: readCurves(entry, setting) };
  if (kind === 'torus') {
    const [p, q] = readTuple(entry, '[2, 5]').map((n) => readInteger(n, setting.compiler, 1, 100));
    return { kind, turns: [p, q] };
  }
  const surface = loadFile(entry, setting.files, (loader, path) => loader.surface(path));
  return { kind: 'surface', surface };
}

function readVortex(name: string, options: MapEntry, setting: DataSetting): Vortex {
  const { compiler } = setting;
  checkKeys(options, [...shapeKeys, ...placingKeys, ...phaseKeys]);
  if (options.entries.has('scale') && options.entries.has('fit')) {
    throw refusal(options.key, '"scale" does not go with "fit".', 'Remove one of them.');
  }
  function optional<Value>(key: string, read: (entry: Entry) => Value): Value | undefined {
    const entry = options.entries.get(key);
    return entry && read(entry);
  }
  const positive = (entry: Entry): number => readPositive(entry, compiler);
  return {
    name,
    distance: optional('distance', readWord),
    shape: readShape(options, setting),
    scale: optional('scale', positive),
    fit: optional('fit', (entry) =>
      (entry.kind === 'list' ? readTuple(entry, '[0.6, 0.6, 0.4]') : [entry]).map(positive),
    ),
    centre: optional('centre', (entry) => readPoint(entry, compiler)),
    mirror: optional('mirror', readFlag),
    reverse: optional('reverse', readFlag),
    segments: optional('segments', (entry) => readInteger(entry, compiler, 3, MOST_SEGMENTS)),
    method: optional('method', readWord),
    wavelength: optional('wavelength', positive),
  };
}

/** The formulas that a step would evaluate, and the mask. */
function steppedFormulas({ fields, axes, mask, events = [] }: Problem): Expression[] {
  return [
    ...fields.flatMap(({ equation, noise = {} }) => [equation, ...Object.values(noise)]),
    ...axes.flatMap(({ walls = [] }) => walls.flat().map(({ data }) => data)),
    ...events.flatMap(({ when, set }) => [when, ...Object.values(set)]),
    ...(mask ? [mask] : []),
  ];
}

export function withVortices(problem: Problem, root: MapEntry, setting: DataSetting): Problem {
  const entries = vortexEntries(root);
  if (entries.length === 0) return problem;
  const formulas = steppedFormulas(problem);
  for (const [name, { key }] of namesOf(root)) {
    const isMeant = (node: Expression): boolean => node.kind === 'data' && node.table.name === name;
    if (!formulas.some((formula) => contains(formula, isMeant))) continue;
    const remedy = 'To use it elsewhere, save it as an output with --vtk and read that as data.';
    throw refusal(key, `${quote(name)} can be used only in "initial" and "outputs".`, remedy);
  }
  const vortices = entries.map(([name, options]) => readVortex(name, options, setting));
  return { ...problem, vortices };
}
