// What `run` leaves on disk. This module is loaded only when there is output to write.
import { NagumoError, type Frame, type Run } from '@nagumo/core';
import { createCsv, createStore, planResultFolder } from '@nagumo/io';
import type { CsvWriter, HeldFolder, ResultFolder } from '@nagumo/io';
import type { Resumption, RunStatus, StoreWriter } from '@nagumo/io';
import { createPlotter } from '@nagumo/plot';
import { version } from '../package.json';
import {
  checkFieldSeries,
  FIELD_SERIES,
  openFieldSeries,
  type FieldSeries,
} from './field-series.js';
import { findingFiles, type FindingFile } from './observers/files.js';
import type { LoadedProblem } from './problem-command.js';
import { tableNames, tablesOf, type Table } from './result-tables.js';

export const STORE = 'data.zarr';

export interface OutputOptions {
  readonly out?: string;
  readonly overwrite?: boolean;
}

export interface ResultOptions extends OutputOptions {
  readonly vtk?: boolean;
  /** In place of `out`. */
  readonly held?: HeldFolder;
  /** Goes on with the result there, which hands in its own frames up to the checkpoint. */
  readonly resumption?: Resumption;
}

export interface WrittenFile {
  readonly name: string;
  readonly description: string;
}

export interface WrittenResult {
  readonly folder: string;
  readonly files: readonly WrittenFile[];
  readonly frames: number;
  /** The first thing that went wrong while the result was being finished. */
  readonly failure?: unknown;
}

export interface ResultWriter {
  /** The first frame makes the folder. */
  add(frame: Frame): void;
  /** Saves whatever can be saved. Without a frame there is no result. */
  finish(status: RunStatus): WrittenResult | undefined;
}

/** Pictures of a variation say what was changed. */
export function titleOf({ problem, source, overrides }: LoadedProblem): string {
  const changes = Object.entries(overrides.set)
    .filter(([name]) => Object.hasOwn(problem.parameters, name))
    .map(([name, value]) => `${name} = ${value}`);
  const title = problem.title ?? source.name;
  return changes.length > 0 ? `${title} (${changes.join(', ')})` : title;
}

function describeStore({ fields }: StoreWriter): string {
  const renamed = fields.filter(({ name, array }) => name !== array);
  const notes = renamed.map(({ name, array }) => `; ${name} is stored as ${array}`);
  return `every frame, for xarray or zarr${notes.join('')}`;
}

function distinctNames(files: readonly Pick<FindingFile, 'name' | 'companion'>[]): string[] {
  const names = files.flatMap(({ name, companion }) => (companion ? [name, companion] : [name]));
  const repeated = names.find((name, index) => names.indexOf(name) !== index);
  if (repeated === undefined) return names;
  const remedy = 'Give the observer, or its table, another name.';
  throw new NagumoError('input', `Two files of the result would be ${repeated}.`, { remedy });
}

interface OpenResult {
  readonly folder: ResultFolder;
  readonly store: StoreWriter;
  readonly tables: readonly Table[];
  readonly csvs: readonly CsvWriter[];
  readonly series?: FieldSeries;
}

/** Refuses an unsuitable folder at once, and touches nothing before the first frame. */
export function planResult(
  loaded: LoadedProblem,
  run: Pick<Run, 'plan' | 'frameCount' | 'statistics'> &
    Partial<Pick<Run, 'observations' | 'checkpoint'>>,
  options: ResultOptions,
): ResultWriter {
  const { problem, source, translation, overrides } = loaded;
  const { observations = [] } = run;
  const { resumption } = options;
  if (options.vtk) checkFieldSeries(problem);
  const title = titleOf(loaded);
  const plotter = createPlotter(problem, { title });
  const streamed = options.vtk ? [FIELD_SERIES] : [];
  const findings = (): FindingFile[] =>
    observations.flatMap((one) => findingFiles(problem, title, one.name, one.findings()));
  const named = [STORE, ...plotter.names, ...tableNames(problem)].map((name) => ({ name }));
  const plan = planResultFolder({
    path: options.out,
    held: options.held,
    name: source.name,
    overwrite: options.overwrite,
    keep: resumption && [STORE, FIELD_SERIES.companion],
    files: distinctNames([...named, ...streamed, ...findings()]),
  });
  let opened: OpenResult | undefined;
  let last: Frame;

  function open(first: Frame): OpenResult {
    const folder = plan.create();
    const store = createStore(folder.claim(STORE), {
      problem,
      resumption,
      frameCount: run.frameCount,
      inputs: source.files?.inputs,
      provenance: {
        problem: translation ?? source.text,
        original: translation && source.text,
        overrides,
        plan: run.plan,
        software: `nagumo ${version}`,
      },
    });
    const tables = tablesOf(problem, first);
    const csvs = tables.map(({ name, columns }) => createCsv(folder.claim(name), columns));
    const series = options.vtk ? openFieldSeries(folder, observations) : undefined;
    return { folder, store, tables, csvs, series };
  }

  return {
    add(frame) {
      opened ??= open(frame);
      last = frame;
      const isStored = frame.time <= (resumption?.checkpoint.time ?? -Infinity);
      opened.series?.add(frame, isStored);
      if (!isStored) opened.store.append(frame, run.checkpoint?.bind(run));
      for (const [index, csv] of opened.csvs.entries()) {
        for (const row of opened.tables[index].rowsOf(frame)) csv.append(row);
      }
      plotter.add(frame);
    },
    finish(status) {
      if (!opened) return undefined;
      const { folder, store, tables, csvs, series } = opened;
      const pictures: WrittenFile[] = [];
      const found: WrittenFile[] = [];
      const failures: unknown[] = [];
      const writePictures = (): void => {
        for (const { name, description, bytes } of plotter.draw()) {
          folder.write(name, bytes);
          pictures.push({ name, description });
        }
      };
      const saveStore = (): void => store.flush(status, run.statistics.switches);
      const flushes = [...csvs, series].map((writer) => () => writer?.flush());
      function attempt(save: () => unknown): void {
        try {
          save();
        } catch (error) {
          failures.push(error);
        }
      }
      const saveFindings = (): void => {
        for (const file of findings()) attempt(() => file.save(folder, last) && found.push(file));
      };
      [saveStore, ...flushes, saveFindings, writePictures].forEach(attempt);
      folder.close();
      const data = [...tables, ...streamed, { name: STORE, description: describeStore(store) }];
      const files = [...pictures, ...found, ...data];
      return { folder: folder.path, files, frames: store.savedFrames, failure: failures[0] };
    },
  };
}
