// What `run` leaves on disk. This module is loaded only when there is output to write.
import type { Frame, Run } from '@nagumo/core';
import { createCsv, createStore, planResultFolder } from '@nagumo/io';
import type { CsvWriter, ResultFolder, RunStatus, StoreWriter } from '@nagumo/io';
import { createPlotter } from '@nagumo/plot';
import { version } from '../package.json';
import type { LoadedProblem } from './problem-command.js';
import { tablesOf } from './result-tables.js';

const STORE = 'data.zarr';

export interface OutputOptions {
  readonly out?: string;
  readonly overwrite?: boolean;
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

/** Refuses an unsuitable folder at once, and touches nothing before the first frame. */
export function planResult(
  loaded: LoadedProblem,
  run: Pick<Run, 'plan' | 'frameCount' | 'statistics'>,
  options: OutputOptions,
): ResultWriter {
  const { problem, source, translation, overrides } = loaded;
  const plotter = createPlotter(problem, { title: titleOf(loaded) });
  const tables = tablesOf(problem);
  const plan = planResultFolder({
    path: options.out,
    name: source.name,
    overwrite: options.overwrite,
    files: [STORE, ...plotter.names, ...tables.map(({ name }) => name)],
  });
  let opened: { folder: ResultFolder; store: StoreWriter; csvs: CsvWriter[] } | undefined;

  function open({ grid }: Frame): NonNullable<typeof opened> {
    const folder = plan.create();
    const store = createStore(folder.claim(STORE), {
      ...problem,
      fields: problem.fields.map(({ name }) => name),
      outputs: problem.outputs?.map(({ name }) => name),
      events: problem.events?.map(({ name }) => name),
      grid,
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
    const csvs = tables.map(({ name, columns }) => createCsv(folder.claim(name), columns));
    return { folder, store, csvs };
  }

  return {
    add(frame) {
      opened ??= open(frame);
      opened.store.append(frame);
      for (const [index, csv] of opened.csvs.entries()) {
        for (const row of tables[index].rowsOf(frame)) csv.append(row);
      }
      plotter.add(frame);
    },
    finish(status) {
      if (!opened) return undefined;
      const { folder, store, csvs } = opened;
      const pictures: WrittenFile[] = [];
      const failures: unknown[] = [];
      const writePictures = (): void => {
        for (const { name, description, bytes } of plotter.draw()) {
          folder.write(name, bytes);
          pictures.push({ name, description });
        }
      };
      const saveStore = (): void => store.flush(status, run.statistics.switches);
      for (const save of [saveStore, ...csvs.map((csv) => () => csv.flush()), writePictures]) {
        try {
          save();
        } catch (error) {
          failures.push(error);
        }
      }
      const data = [...tables, { name: STORE, description: describeStore(store) }];
      const files = [...pictures, ...data];
      return { folder: folder.path, files, frames: store.savedFrames, failure: failures[0] };
    },
  };
}
