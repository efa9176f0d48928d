import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import {
  NagumoError,
  type Compartments,
  type FileLoader,
  type Frame,
  type Grid,
} from '@nagumo/core';
import { reading } from '../file-errors.js';
import { refuseLaterFormat } from '../stored-format.js';
import { EVENT_ARRAYS, groupEvents } from './event-log.js';
import { chunkName, DOUBLE, probeAxes, probeName, TIME, weightsName } from './format.js';
import type { ArrayMetadata, FieldArrays, StoreAttributes } from './format.js';
import { storedLoader } from './inputs.js';
import { PARTICLE_COUNT, particleReader } from './particle-log.js';

/** A store as it was when it was opened. */
export interface StoredResult {
  readonly attributes: StoreAttributes;
  readonly grid: Grid;
  /** Positions, one coordinate for each axis. */
  readonly probes: readonly (readonly number[])[];
  readonly times: Float64Array;
  /** Reads the store's copies of the files that the problem names, for `parseProblem`. */
  readonly files: FileLoader;
  frame(index: number): Frame;
}

type Metadata = Readonly<Record<string, unknown>>;

function damaged(path: string, fault: string): NagumoError {
  return new NagumoError('input', `The result ${path} cannot be read: ${fault}.`);
}

export function readMetadata(path: string): Metadata {
  const file = join(path, '.zmetadata');
  if (existsSync(path) && !existsSync(file)) {
    const remedy = 'Name the folder data.zarr inside a result.';
    throw new NagumoError('input', `${path} is not a store with frames in it.`, { remedy });
  }
  const text = reading(path, () => readFileSync(file, 'utf8'));
  try {
    return { ...(JSON.parse(text) as { metadata?: Metadata }).metadata };
  } catch {
    throw damaged(path, 'its .zmetadata is not JSON');
  }
}

function readAttributes(path: string, metadata: Metadata): StoreAttributes {
  const attributes = metadata['.zattrs'] as StoreAttributes | undefined;
  if (attributes?.nagumo_format === undefined) throw damaged(path, 'Nagumo did not write it');
  refuseLaterFormat(path, attributes.nagumo_format);
  return attributes;
}

/** Reads rows along the first dimension, and keeps the last chunk for the next row. */
class ArrayReader {
  private readonly layout: ArrayMetadata;
  private readonly rowLength: number;
  private cached?: { index: number; values: Float64Array };

  constructor(
    private readonly store: string,
    metadata: Metadata,
    private readonly name: string,
  ) {
    const layout = metadata[`${name}/.zarray`] as ArrayMetadata | undefined;
    if (!layout || /[/\\.]/.test(name)) throw damaged(store, `it has no array "${name}"`);
    const isSplit = layout.chunks.some((size, axis) => axis > 0 && size !== layout.shape[axis]);
    const isEncoded = layout.compressor !== null || layout.filters !== null;
    if (isSplit || isEncoded || layout.dtype !== DOUBLE || layout.order !== 'C') {
      throw damaged(store, `another program has rewritten "${name}" in a different layout`);
    }
    this.layout = layout;
    this.rowLength = layout.shape.slice(1).reduce((product, size) => product * size, 1);
  }

  row(index: number): Float64Array {
    const rowsPerChunk = this.layout.chunks[0];
    const start = (index % rowsPerChunk) * this.rowLength;
    return this.chunk(Math.floor(index / rowsPerChunk)).slice(start, start + this.rowLength);
  }

  /** A stretch of a one-dimensional array; by default all of it. */
  values(from = 0, length = this.layout.shape[0]): Float64Array {
    return Float64Array.from({ length }, (_, index) => this.row(from + index)[0]);
  }

  private chunk(index: number): Float64Array {
    if (this.cached?.index === index) return this.cached.values;
    const file = join(this.store, this.name, chunkName(index, this.layout.shape.length));
    const bytes = reading(file, () => readFileSync(file));
    if (bytes.length !== 8 * this.layout.chunks[0] * this.rowLength) {
      throw damaged(this.store, `${file} has the wrong size`);
    }
    this.cached = { index, values: new Float64Array(new Uint8Array(bytes).buffer) };
    return this.cached.values;
  }
}

/** Opens a store that `createStore` wrote or is still writing. Frames are read when asked for. */
export function openStore(path: string): StoredResult {
  const metadata = readMetadata(path);
  const attributes = readAttributes(path, metadata);
  const open = (name: string): ArrayReader => new ArrayReader(path, metadata, name);

  const axes = attributes.axes.map((axis) => ({
    ...axis,
    nodes: open(axis.name).values(),
    weights: open(weightsName(axis.name)).values(),
  }));
  const columns = attributes.compartments?.map((name) => [name, open(name).values()]);
  const compartments = columns && (Object.fromEntries(columns) as Compartments);
  const grid = { axes, ...(compartments && { compartments }) };
  const times = open(TIME).values();
  function openAll(group: readonly FieldArrays[]): (index: number) => Frame['fields'] {
    const arrays = group.map(({ name, array }) => [name, open(array)] as const);
    return (index) => Object.fromEntries(arrays.map(([name, array]) => [name, array.row(index)]));
  }
  const fieldsAt = openAll(attributes.fields);
  const outputsAt = attributes.outputs && openAll(attributes.outputs);
  const events =
    attributes.events &&
    groupEvents(
      attributes.events,
      EVENT_ARRAYS.map((name) => open(name).values()),
    );
  const particlesAt =
    attributes.particles &&
    particleReader(attributes.particles, open(PARTICLE_COUNT).values(), (name) => {
      const array = open(name);
      return (from, count) => array.values(from, count);
    });
  const probed = [...attributes.fields, ...(attributes.outputs ?? [])].flatMap(
    ({ name, probes }) => (probes === undefined ? [] : [[name, open(probes)] as const]),
  );
  const positions =
    probed.length > 0 ? probeAxes(grid).map((name) => open(probeName(name)).values()) : [];
  const probes = Array.from(positions[0] ?? [], (_, probe) => positions.map((at) => at[probe]));

  function frame(index: number): Frame {
    if (!Number.isInteger(index) || index < 0 || index >= times.length) {
      const remedy = `Its frames are numbered from 0 to ${times.length - 1}.`;
      throw new NagumoError('input', `${path} has no frame ${index}.`, { remedy });
    }
    const rows = probed.map(([name, array]) => [name, array.row(index)] as const);
    return {
      index,
      time: times[index],
      grid,
      fields: fieldsAt(index),
      ...(outputsAt && { outputs: outputsAt(index) }),
      ...(events && { events: events.get(index) ?? [] }),
      ...(particlesAt && { particles: particlesAt(index) }),
      probes: probes.map((_, at) => Object.fromEntries(rows.map(([name, row]) => [name, row[at]]))),
    };
  }
  return { attributes, grid, probes, times, files: storedLoader(path, attributes.inputs), frame };
}
