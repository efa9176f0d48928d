// What `population` leaves on disk. This module is loaded only when there is output to write.
import {
  createCsv,
  planResultFolder,
  type CsvWriter,
  type ResultFolder,
  type RunStatus,
} from '@nagumo/io';
import type { PopulationFrame, PopulationRun } from '@nagumo/numerics';
import { createPopulationPlotter } from '@nagumo/plot';
import { version } from '../../package.json';
import type { LoadedProblem } from '../problem-command.js';
import {
  titleOf,
  type OutputOptions,
  type WrittenFile,
  type WrittenResult,
} from '../result-files.js';
import { MARGINAL_COLUMNS, marginalRows, momentCells, particleTable } from './tables.js';

const MOMENTS = { name: 'moments.csv', description: 'the moments at every frame' };
const MARGINALS = {
  name: 'marginals.csv',
  description: 'the density of each field at every frame',
};
const PARTICLES = { name: 'particles.csv', description: 'the particles drawn' };
const RECORD = { name: 'population.json', description: 'the problem and the plan' };

export interface PopulationWriter {
  /** The first frame makes the folder. */
  add(frame: PopulationFrame, run: PopulationRun): void;
  /** Without a frame there is no result. */
  finish(
    run: PopulationRun,
    status: RunStatus,
  ): Pick<WrittenResult, 'folder' | 'files'> | undefined;
}

/** Refuses an unsuitable folder at once, and touches nothing before the first frame. */
export function planFiles(
  loaded: LoadedProblem,
  { out, overwrite }: OutputOptions,
): PopulationWriter {
  const { problem, source, translation, overrides } = loaded;
  const plotter = createPopulationPlotter(problem, { title: titleOf(loaded) });
  const plan = planResultFolder({
    path: out,
    name: source.name.endsWith('-population') ? source.name : `${source.name}-population`,
    overwrite,
    files: [...plotter.names, ...[MOMENTS, MARGINALS, PARTICLES, RECORD].map(({ name }) => name)],
  });
  let opened: { folder: ResultFolder; moments: CsvWriter; marginals: CsvWriter } | undefined;
  let last: PopulationFrame;

  function writeRecord(folder: ResultFolder, run: PopulationRun, status: RunStatus): void {
    const record = {
      nagumo_format: 1,
      software: `nagumo ${version}`,
      status,
      problem: translation ?? source.text,
      overrides,
      plan: run.plan,
      warnings: run.warnings,
    };
    folder.write(RECORD.name, `${JSON.stringify(record, null, 2)}\n`);
  }

  function open(headings: string[], run: PopulationRun): NonNullable<typeof opened> {
    const folder = plan.create();
    writeRecord(folder, run, 'running'); // so that the tables of a killed run say what they are
    const moments = createCsv(folder.claim(MOMENTS.name), headings);
    return {
      folder,
      moments,
      marginals: createCsv(folder.claim(MARGINALS.name), MARGINAL_COLUMNS),
    };
  }

  function writeParticles(folder: ResultFolder): WrittenFile[] {
    const particles = particleTable(last);
    if (!particles) return [];
    const csv = createCsv(folder.claim(PARTICLES.name), particles.columns);
    for (const row of particles.rows) csv.append(row);
    csv.flush();
    return [PARTICLES];
  }

  return {
    add(frame, run) {
      const cells = momentCells(frame);
      opened ??= open(
        cells.map(([heading]) => heading),
        run,
      );
      opened.moments.append(cells.map(([, value]) => value));
      for (const row of marginalRows(frame)) opened.marginals.append(row);
      plotter.add(frame);
      last = frame;
    },
    finish(run, status) {
      if (!opened) return undefined;
      const { folder, moments, marginals } = opened;
      moments.flush();
      marginals.flush();
      writeRecord(folder, run, status);
      const particles = writeParticles(folder);
      const pictures = plotter.draw();
      for (const { name, bytes } of pictures) folder.write(name, bytes);
      return {
        folder: folder.path,
        files: [...pictures, MOMENTS, MARGINALS, ...particles, RECORD],
      };
    },
  };
}
