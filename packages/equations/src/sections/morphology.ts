// A domain that is a branched cable.
import type { Axis, FileLoader, Morphology, TracedPoint } from '@nagumo/core';
import { asList, checkKeys, required, type Entry, type MapEntry } from '../document/entry.js';
import type { Compiler } from '../language/compiler.js';
import { formatCount, limits } from '../limits.js';
import { divide, edgesWithin, quantityNames, shareOutEdges } from '../morphology/compartments.js';
import { lengthOf } from '../morphology/frustum.js';
import { shapeOf } from '../morphology/sections.js';
import { connect } from '../morphology/topology.js';
import { refusal, type Origin } from '../origin.js';
import { nodeAxis } from '../tree/axes.js';
import { dataNode } from '../tree/table.js';
import { loadFile } from './files.js';
import { readInteger, readNumber, readPositive } from './reading.js';

const rowExample = '[id, type, x, y, z, radius, parent]';

/** The `domain` section, if it holds a morphology. */
export function treeDomain(root: MapEntry): MapEntry | undefined {
  const domain = root.entries.get('domain');
  return domain?.kind === 'map' && domain.entries.has('morphology') ? domain : undefined;
}

/** The names exist from the start, so that a constant that uses one is refused as such. */
export function declareQuantities(domain: MapEntry, compiler: Compiler): void {
  for (const name of quantityNames) {
    if (!compiler.names.get(name)) compiler.declare({ kind: 'quantity', name, at: domain.key });
  }
}

function pointOf(row: unknown, at: Origin): TracedPoint {
  if (!Array.isArray(row) || row.length !== 7 || !row.every(Number.isFinite)) {
    throw refusal(at, 'Each point of a morphology is seven numbers.', `Write ${rowExample}.`);
  }
  const [id, type, x, y, z, radius, parent] = row as number[];
  return { id, type, position: [x, y, z], radius, parent, place: at.locate() };
}

function readPoints(entry: Entry, compiler: Compiler, files?: FileLoader): readonly TracedPoint[] {
  if (entry.kind === 'values') return Array.from(entry.values, (row) => pointOf(row, entry.at));
  if (entry.kind !== 'list')
    return loadFile(entry, files, (loader, path) => loader.morphology(path));
  return entry.items.map((row) => {
    const numbers = asList(row, rowExample).map((item) => readNumber(item, compiler));
    return pointOf(numbers, row.at);
  });
}

/** How many edges each section gets. */
function readGrid(grid: Entry, lengths: readonly number[], compiler: Compiler): number[] {
  if (grid.kind === 'map') {
    checkKeys(grid, ['spacing']);
    const spacing = readPositive(required(grid, 'spacing', 'spacing: 10'), compiler);
    const counts = edgesWithin(lengths, spacing);
    if (counts.reduce((sum, count) => sum + count, 1) <= limits.compartments) return counts;
    const reason = `This makes more than ${formatCount(limits.compartments)} compartments.`;
    throw refusal(grid.at, reason, "The spacing is in the morphology's own unit of length.");
  }
  const nodes = readInteger(grid, compiler, 1, lengths.length > 0 ? limits.compartments : 1);
  if (nodes > lengths.length) return shareOutEdges(lengths, nodes - 1);
  const reason = `This tree needs at least ${lengths.length + 1} compartments: one at the root, and one at the end of each section.`;
  throw refusal(grid.at, reason, 'Give more, or their greatest length: grid: { spacing: 10 }.');
}

/** Also gives the tree's quantities their values. The one axis numbers the compartments. */
export function readMorphology(
  root: MapEntry,
  domain: MapEntry,
  compiler: Compiler,
  files?: FileLoader,
): { morphology: Morphology; axis: Axis } {
  checkKeys(domain, ['morphology', 'min-radius']);
  const mask = root.entries.get('mask');
  if (mask) throw refusal(mask.key, 'A morphology cannot have a mask.', 'Remove it.');
  const entry = required(domain, 'morphology', 'morphology: cell.swc');
  const thinnest = domain.entries.get('min-radius');
  const minRadius = thinnest ? readPositive(thinnest, compiler) : -Infinity;
  const points = readPoints(entry, compiler, files).map((point) => ({
    ...point,
    radius: Math.max(point.radius, minRadius),
  }));
  const shape = shapeOf(connect(points, entry.at));
  const lengths = shape.sections.map(({ frusta }) => lengthOf(frusta));
  if (lengths.length + shape.spheres.length === 0 || !lengths.every(Number.isFinite)) {
    throw refusal(entry.at, 'The morphology has no finite length.', 'Check its coordinates.');
  }
  const counts = readGrid(required(root, 'grid', 'grid: { spacing: 10 }'), lengths, compiler);
  const { morphology, atNodes, onEdges } = divide(shape, counts);

  const size = atNodes.x.length;
  const axes = [{ name: nodeAxis, positions: [...atNodes.x.keys()] }];
  for (const name of quantityNames) {
    if (compiler.names.getExact(name)?.kind !== 'quantity') continue;
    const values = { values: atNodes[name], onEdges: onEdges[name] };
    compiler.bind(
      name,
      dataNode({ name, axes, ...values, interpolation: 'nearest', onNodes: true }),
    );
  }
  return { morphology, axis: { name: nodeAxis, range: [-0.5, size - 0.5], size } };
}
