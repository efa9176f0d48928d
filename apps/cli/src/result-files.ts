// What `run` leaves on disk. This module is loaded only when there is output to write.
import type { Frame, Problem, Run } from '@nagumo/core';
import { createCsv, createStore, planResultFolder } from '@nagumo/io';
import type { CsvWriter, ResultFolder, RunStatus, StoreWriter } from '@nagumo/io';
import { createPlotter } from '@nagumo/plot';
import { version } from '../package.json';
import type { LoadedProblem } from './problem-command.js';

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

interface Table extends WrittenFile {
  readonly columns: readonly string[];
  rowOf(frame: Frame): number[];
}

/** An ODE's fields, or the probes: what is small enough for a spreadsheet. */
function tableOf({ axes, fields, probes, morphology }: Problem): Table | undefined {
  const names = fields.map(({ name }) => name);
  if (axes.length === 0) {
    return {
      name: 'series.csv',
      description: 'every frame, as a table',
      columns: ['t', ...names],
      rowOf: (frame) => [frame.time, ...names.map((name) => frame.fields[name][0])],
    };
  }
  if (probes.length === 0) return undefined;
  const coordinates = morphology ? ['x', 'y', 'z'] : axes.map(({ name }) => name);
  const places = probes.map((at) =>
    coordinates.map((name, axis) => `${name}=${at[axis]}`).join(' '),
  );
  return {
    name: 'probes.csv',
    description: 'the probes, as a table',
    columns: ['t', ...places.flatMap((place) => names.map((name) => `${name}(${place})`))],
    rowOf: (frame) => [frame.time, ...frame.probes.flatMap((at) => names.map((name) => at[name]))],
  };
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
  run: Pick<Run, 'plan' | 'frameCount'>,
  options: OutputOptions,
): ResultWriter {
  const { problem, source, overrides } = loaded;
  const plotter = createPlotter(problem, { title: titleOf(loaded) });
  const table = tableOf(problem);
  const plan = planResultFolder({
    path: options.out,
    name: source.name,
    overwrite: options.overwrite,
    files: [STORE, ...plotter.names, ...(table ? [table.name] : [])],
  });
  let opened: { folder: ResultFolder; store: StoreWriter; csv?: CsvWriter } | undefined;

  function open({ grid }: Frame): NonNullable<typeof opened> {
    const folder = plan.create();
    const store = createStore(folder.claim(STORE), {
      ...problem,
      fields: problem.fields.map(({ name }) => name),
      grid,
      frameCount: run.frameCount,
      inputs: source.files?.inputs,
      provenance: {
        problem: source.text,
        overrides,
        plan: run.plan,
        software: `nagumo ${version}`,
      },
    });
    return { folder, store, csv: table && createCsv(folder.claim(table.name), table.columns) };
  }

  return {
    add(frame) {
      opened ??= open(frame);
      opened.store.append(frame);
      if (table) opened.csv?.append(table.rowOf(frame));
      plotter.add(frame);
    },
    finish(status) {
      if (!opened) return undefined;
      const { folder, store, csv } = opened;
      const pictures: WrittenFile[] = [];
      const failures: unknown[] = [];
      const writePictures = (): void => {
        for (const { name, description, bytes } of plotter.draw()) {
          folder.write(name, bytes);
          pictures.push({ name, description });
        }
      };
      for (const save of [() => store.flush(status), () => csv?.flush(), writePictures]) {
        try {
          save();
        } catch (error) {
          failures.push(error);
        }
      }
      const data = [...(table ? [table] : []), { name: STORE, description: describeStore(store) }];
      const files = [...pictures, ...data];
      return { folder: folder.path, files, frames: store.savedFrames, failure: failures[0] };
    },
  };
}
