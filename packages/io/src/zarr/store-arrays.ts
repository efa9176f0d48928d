import type { Frame } from '@nagumo/core';
import { ArrayWriter, type ArrayOpener } from './array-writer.js';
import { EventWriter } from './event-log.js';
import type { StoreAttributes } from './format.js';
import { nameParticles, ParticleWriter } from './particle-log.js';
import { coordinatesOf, createGrowingArrays, nameFields, reservedNames } from './store-layout.js';
import type { Layout } from './store-layout.js';

/** By the name of the file in the store. */
export type Metadata = Record<string, unknown>;

type Index = Pick<
  StoreAttributes,
  'fields' | 'outputs' | 'events' | 'particles' | 'axes' | 'compartments' | 'coordinates'
>;

function publish(array: ArrayWriter, rows: number, metadata: Metadata): void {
  metadata[`${array.spec.name}/.zarray`] = array.publish(rows);
  metadata[`${array.spec.name}/.zattrs`] = array.attributes;
}

export function writeCoordinates(store: string, layout: Layout, metadata: Metadata): void {
  for (const { name, dimension, values } of coordinatesOf(layout)) {
    const shape = { dimensions: [dimension], rowShape: [], rowsPerChunk: values.length };
    const array = new ArrayWriter(store, { name, ...shape });
    for (let index = 0; index < values.length; index++) array.append([values[index]]);
    publish(array, values.length, metadata);
  }
}

/** The arrays of a store that grow with its frames. */
export class StoreArrays {
  /** The attributes by which a reader finds them. */
  readonly index: Index;
  private readonly growing: ReturnType<typeof createGrowingArrays>;
  private readonly log?: EventWriter;
  private readonly swarm?: ParticleWriter;
  /** The times come last. */
  private readonly all: readonly ArrayWriter[];
  /** Of each array, those of whole frames. */
  private rows: number[];

  constructor(open: ArrayOpener, layout: Layout) {
    const { grid, events } = layout;
    const coordinates = coordinatesOf(layout);
    const reserved = reservedNames(layout, coordinates);
    const named = nameFields(layout, reserved);
    const taken = [...reserved, ...named.flatMap(({ array, probes }) => [array, probes ?? array])];
    const particles = layout.particles && nameParticles(layout.particles, taken);
    const auxiliary = coordinates.filter(({ name, dimension }) => name !== dimension);
    this.index = {
      fields: named.slice(0, layout.fields.length),
      outputs: layout.outputs && named.slice(layout.fields.length),
      events,
      particles,
      axes: grid.axes.map(({ name, range, periodic }) => ({ name, range, periodic })),
      compartments: grid.compartments && Object.keys(grid.compartments),
      coordinates: auxiliary.map(({ name }) => name).join(' ') || undefined,
    };
    this.growing = createGrowingArrays(open, layout, named);
    this.log = events && new EventWriter(open, events);
    this.swarm = particles && new ParticleWriter(open, particles);
    this.all = [
      ...(this.log?.arrays ?? []),
      ...(this.swarm?.arrays ?? []),
      ...this.growing.map(({ array }) => array),
    ];
    this.rows = this.all.map((array) => array.rows);
  }

  get frames(): number {
    return this.rows[this.rows.length - 1];
  }

  append(frame: Frame): void {
    this.log?.append(frame.events, this.frames);
    if (frame.particles) this.swarm?.append(frame.particles);
    for (const { array, rowOf } of this.growing) array.append(rowOf(frame));
    this.rows = this.all.map((array) => array.rows);
  }

  /** Brings the whole frames to the disk, and notes them in `metadata`. */
  publish(metadata: Metadata): void {
    this.all.forEach((array, i) => publish(array, this.rows[i], metadata));
  }
}
