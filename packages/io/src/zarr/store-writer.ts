import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { NagumoError } from '@nagumo/core';
import type { Checkpoint, Frame, Grid, Problem, RunStatistics } from '@nagumo/core';
import { writing } from '../file-errors.js';
import type { InputFiles } from '../inputs/loader.js';
import { paced } from '../pacing.js';
import { replaceFile } from '../replace-file.js';
import { FORMAT_VERSION } from '../stored-format.js';
import { ArrayWriter, type ArrayOpener } from './array-writer.js';
import { writeCheckpoint } from './checkpoint-file.js';
import { asciiJson } from './format.js';
import type { ArrayMetadata, FieldArrays, Provenance } from './format.js';
import type { RunStatus, StoreAttributes } from './format.js';
import { storeInputs } from './inputs.js';
import type { Resumption } from './resumption.js';
import { StoreArrays, writeCoordinates, type Metadata } from './store-arrays.js';
import { layoutOf } from './store-layout.js';
import { readMetadata } from './store-reader.js';

export interface StoreRequest {
  readonly problem: Problem;
  /** As expected. */
  readonly frameCount: number;
  readonly provenance: Provenance;
  /** The files that the problem was read with. The store keeps a copy of each. */
  readonly inputs?: InputFiles;
  /** From `resumeFrom`: goes on with the store that is there. */
  readonly resumption?: Resumption;
}

export interface StoreWriter {
  /** From the first frame on, the array of each field and output: not always of the same name. */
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

function cannotGoOn(path: string, fault: string): NagumoError {
  return new NagumoError('input', `This version cannot add frames to ${path}: ${fault}.`, {
    remedy: 'Begin a new result. The stored frames stay as they are.',
  });
}

/** Nodes may differ by rounding. */
function isSameGrid(stored: Grid, { axes }: Grid): boolean {
  return stored.axes.every(({ nodes, range: [from, to] }, axis) => {
    const others = axes[axis].nodes;
    const isSame = (x: number, node: number): boolean =>
      Math.abs(x - others[node]) <= 1e-9 * (to - from);
    return nodes.length === others.length && nodes.every(isSame);
  });
}

/** Makes the arrays that the first frame calls for, or takes up those of the earlier run. */
function openArrays(
  path: string,
  { problem, frameCount, resumption }: StoreRequest,
  first: Frame,
  metadata: Metadata,
): StoreArrays {
  const layout = layoutOf(problem, first, frameCount);
  const open: ArrayOpener = (array) => {
    const earlier = metadata[`${array.name}/.zarray`] as ArrayMetadata | undefined;
    if (resumption && !earlier) throw cannotGoOn(path, `it has no array "${array.name}"`);
    return new ArrayWriter(path, array, earlier);
  };
  if (!resumption) {
    replaceFile(join(path, '.zgroup'), JSON.stringify(metadata['.zgroup']));
    writeCoordinates(path, layout, metadata);
  }
  return new StoreArrays(open, layout);
}

/**
 * Starts a Zarr (version 2) store in a new folder. Chunks are written first and metadata replaced
 * after, so that the store opens whole at any moment from the first frame on.
 */
export function createStore(path: string, request: StoreRequest): StoreWriter {
  const { problem, frameCount, provenance, inputs } = request;
  const stored = request.resumption?.stored;
  if (!stored) writing(path, () => mkdirSync(path));
  /** A copy of all metadata files: the one file that xarray and `openStore` go by. */
  const metadata: Metadata = stored ? { ...readMetadata(path) } : { '.zgroup': { zarr_format: 2 } };
  const heading = {
    nagumo_format: FORMAT_VERSION,
    title: problem.title,
    ...provenance,
    parameters: problem.parameters,
    inputs: inputs && storeInputs(path, inputs),
  };
  const storedUntil = stored?.times.at(-1) ?? -Infinity;
  let arrays: StoreArrays | undefined;
  let savedFrames = stored?.times.length ?? 0;
  let savedStatus: RunStatus | undefined;

  function flush(status: RunStatus, switches: RunStatistics['switches'] = []): void {
    if (!arrays) return;
    arrays.publish(metadata);
    const plan = { ...provenance.plan, ...(switches.length > 0 && { switches }) };
    const attributes: StoreAttributes = { ...heading, ...arrays.index, plan, status };
    metadata['.zattrs'] = attributes;
    if (status !== savedStatus || switches.length > 0)
      replaceFile(join(path, '.zattrs'), asciiJson(attributes));
    replaceFile(join(path, '.zmetadata'), asciiJson({ zarr_consolidated_format: 1, metadata }));
    [savedFrames, savedStatus] = [arrays.frames, status];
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
    get fields() {
      return arrays ? [...arrays.index.fields, ...(arrays.index.outputs ?? [])] : [];
    },
    get savedFrames() {
      return savedFrames;
    },
    append(frame, checkpoint) {
      if (stored && frame.grid !== stored.grid && !isSameGrid(stored.grid, frame.grid)) {
        throw cannotGoOn(path, 'it would place the nodes elsewhere');
      }
      arrays ??= openArrays(path, request, frame, metadata);
      if (frame.time > storedUntil) arrays.append(frame);
      takeCheckpoint = checkpoint;
      // The last frame always gets its checkpoint, from which a run to a later end goes on.
      if (checkpoint && frame.index === frameCount - 1) save();
      else saveIfDue();
    },
    flush,
  };
}
