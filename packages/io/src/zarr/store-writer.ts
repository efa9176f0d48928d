import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import type { Checkpoint, Frame, RunStatistics } from '@nagumo/core';
import { writing } from '../file-errors.js';
import { paced } from '../pacing.js';
import { replaceFile } from '../replace-file.js';
import { ArrayWriter, type ArrayOpener } from './array-writer.js';
import { writeCheckpoint } from './checkpoint-file.js';
import { EventWriter } from './event-log.js';
import { asciiJson, FORMAT_VERSION } from './format.js';
import type { ArrayMetadata, FieldArrays, RunStatus, StoreAttributes } from './format.js';
import { storeInputs } from './inputs.js';
import { nameParticles, ParticleWriter } from './particle-log.js';
import { coordinatesOf, createGrowingArrays, nameFields, reservedNames } from './store-layout.js';
import type { StoreSpec } from './store-layout.js';
import { openStore, readMetadata } from './store-reader.js';

export interface StoreWriter {
  /** The array that holds each field, then each output: not always of the same name. */
  readonly fields: readonly FieldArrays[];
  /** How many frames a reader would find now. */
  readonly savedFrames: number;
  /**
   * `checkpoint` is the run's, and is called whenever the frames are saved. A store that was resumed
   * passes over the frames that it has already.
   */
  append(frame: Frame, checkpoint?: () => Checkpoint | undefined): void;
  /** Saves the frames that are still held back, and how the run stands. Call it at the end. */
  flush(status: RunStatus, switches?: RunStatistics['switches']): void;
}

/**
 * Starts a Zarr (version 2) store in a new folder. Chunks are written first and metadata replaced
 * after, so that the store opens whole at any moment from the first frame on.
 */
export function createStore(path: string, spec: StoreSpec): StoreWriter {
  if (!spec.resume) writing(path, () => mkdirSync(path));
  const earlier = spec.resume ? readMetadata(path) : {};
  const open: ArrayOpener = (array) =>
    new ArrayWriter(path, array, earlier[`${array.name}/.zarray`] as ArrayMetadata | undefined);
  const coordinates = coordinatesOf(spec);
  const reserved = reservedNames(spec, coordinates);
  const fields = nameFields(spec, reserved);
  const taken = [...reserved, ...fields.flatMap(({ array, probes }) => [array, probes ?? array])];
  const particles = spec.particles && nameParticles(spec.particles, taken);
  const growing = createGrowingArrays(open, spec, fields);
  const log = spec.events && new EventWriter(open, spec.events);
  const swarm = particles && new ParticleWriter(open, particles);
  const arrays = [
    ...(log?.arrays ?? []),
    ...(swarm?.arrays ?? []),
    ...growing.map(({ array }) => array),
  ];

  /** A copy of all metadata files: the one file that xarray and `openStore` go by. */
  const metadata: Record<string, object> = { '.zgroup': { zarr_format: 2 } };
  function publish(array: ArrayWriter, rows: number): void {
    metadata[`${array.spec.name}/.zarray`] = array.publish(rows);
    metadata[`${array.spec.name}/.zattrs`] = array.attributes;
  }
  replaceFile(join(path, '.zgroup'), JSON.stringify(metadata['.zgroup']));
  for (const { name, dimension, values } of coordinates) {
    const layout = { dimensions: [dimension], rowShape: [], rowsPerChunk: values.length };
    const array = new ArrayWriter(path, { name, ...layout });
    for (let index = 0; index < values.length; index++) array.append([values[index]]);
    publish(array, values.length);
  }

  const auxiliary = coordinates.filter(({ name, dimension }) => name !== dimension);
  const attributes: Omit<StoreAttributes, 'status'> = {
    nagumo_format: FORMAT_VERSION,
    title: spec.title,
    ...spec.provenance,
    parameters: spec.parameters,
    fields: fields.slice(0, spec.fields.length),
    outputs: spec.outputs && fields.slice(spec.fields.length),
    events: spec.events,
    particles,
    axes: spec.grid.axes.map(({ name, range, periodic }) => ({ name, range, periodic })),
    inputs: spec.inputs && storeInputs(path, spec.inputs),
    compartments: spec.grid.compartments && Object.keys(spec.grid.compartments),
    coordinates: auxiliary.map(({ name }) => name).join(' ') || undefined,
  };

  /** Of each array, those of whole frames. The times come last. */
  let rows = arrays.map((array) => array.rows);
  let frames = rows[rows.length - 1];
  let savedFrames = frames;
  let lastTime = spec.resume ? (openStore(path).times.at(-1) ?? -Infinity) : -Infinity;
  let savedStatus: RunStatus | undefined;
  function flush(status: RunStatus, switches: RunStatistics['switches'] = []): void {
    arrays.forEach((array, i) => publish(array, rows[i]));
    const plan = { ...attributes.plan, ...(switches.length > 0 && { switches }) };
    metadata['.zattrs'] = { ...attributes, plan, status };
    if (status !== savedStatus || switches.length > 0)
      replaceFile(join(path, '.zattrs'), asciiJson(metadata['.zattrs']));
    replaceFile(join(path, '.zmetadata'), asciiJson({ zarr_consolidated_format: 1, metadata }));
    [savedFrames, savedStatus] = [frames, status];
  }

  let takeCheckpoint: (() => Checkpoint | undefined) | undefined;
  /** The frames go first, so that a checkpoint never lies beyond them. */
  function save(): void {
    flush('running');
    const checkpoint = takeCheckpoint?.();
    if (checkpoint) writeCheckpoint(path, checkpoint);
  }
  const saveIfDue = paced(save);
  return {
    fields,
    get savedFrames() {
      return savedFrames;
    },
    append(frame, checkpoint) {
      if (!spec.resume || frame.time > lastTime) {
        log?.append(frame.events, frames);
        if (frame.particles) swarm?.append(frame.particles);
        for (const { array, rowOf } of growing) array.append(rowOf(frame));
        rows = arrays.map((array) => array.rows);
        [frames, lastTime] = [frames + 1, frame.time];
      }
      takeCheckpoint = checkpoint;
      // The last frame always gets its checkpoint, from which a run to a later end goes on.
      if (checkpoint && frame.index === spec.frameCount - 1) save();
      else saveIfDue();
    },
    flush,
  };
}
