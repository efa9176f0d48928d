// What `identify` leaves on disk. This module is loaded only when there is output to write.
import { parse } from 'node:path';
import { createCsv, planResultFolder, type RecordingFile } from '@nagumo/io';
import { drawLineChart } from '@nagumo/plot';
import { fitPanels } from '@nagumo/plot/internal';
import type { Identification, WindowResult } from '@nagumo/sysid';
import type { WrittenResult } from '../result-files.js';
import { windowPanels } from './charts.js';
import type { IdentifyFlags } from './flags.js';
import { describeEstimate, findingsAsJson, fittedAmong, type Findings } from './report.js';

const PICTURE = { name: 'fit.png', description: 'the model (lines) against the data (markers)' };
const COEFFICIENTS = { name: 'fit.csv', description: 'its drift and diffusion, as a table' };
const HISTORY = { name: 'windows.png', description: 'the parameters against time' };
const WINDOWS = { name: 'windows.csv', description: 'the same, as a table' };
const ESTIMATES = { name: 'estimates.json', description: 'the parameters and their errors' };

function writeCoefficients(path: string, { lags, evidence, model }: Identification): void {
  const quantities = ['drift', 'diffusion'] as const;
  const headings = quantities.flatMap((name) => [`measured ${name}`, `fitted ${name}`]);
  const csv = createCsv(path, ['lag', model.variable, ...headings]);
  lags.forEach((lag, j) => {
    const curves = quantities.flatMap((name) => [
      evidence[name][j].measured,
      evidence[name][j].fitted,
    ]);
    curves[0].x.forEach((point, i) => csv.append([lag, point, ...curves.map(({ y }) => y[i])]));
  });
  csv.flush();
}

function cellsOf(fit: Identification): Record<string, number> {
  const { frequency, parameters, amplitude, balance } = fit;
  const estimates = Object.entries(parameters).flatMap(
    ([name, { value, error }]): [string, number][] => [
      [name, value],
      [`${name} error`, error],
    ],
  );
  return {
    ...(frequency && { 'mode frequency': frequency }),
    ...Object.fromEntries(estimates),
    'amplitude mean': amplitude.mean,
    'amplitude spread': amplitude.spread,
    ...(balance && { 'mean |left side|': balance.leftSide, 'sqrt(2 noise)': balance.forcing }),
  };
}

function writeWindows(path: string, windows: readonly WindowResult[]): void {
  const headings = Object.keys(cellsOf(fittedAmong(windows)[0].fit));
  const csv = createCsv(path, ['from', 'to', ...headings, 'remarks']);
  for (const window of windows) {
    const cells =
      'fit' in window
        ? [...Object.values(cellsOf(window.fit)), window.fit.warnings.join(' ')]
        : [...headings.map(() => ''), window.failure];
    csv.append([window.from, window.to, ...cells]);
  }
  csv.flush();
}

/** Refuses an unsuitable folder at once, and touches nothing until the function returned is called. */
export function planIdentifyFiles(
  file: string,
  { out, overwrite, window }: IdentifyFlags,
): (findings: Findings, recording: RecordingFile) => Pick<WrittenResult, 'folder' | 'files'> {
  const { name, base } = parse(file);
  const others = window === undefined ? [ESTIMATES] : [HISTORY, WINDOWS, ESTIMATES];
  const plan = planResultFolder({
    path: out,
    name: `${name}-identify`,
    overwrite,
    files: [PICTURE, COEFFICIENTS, ...others].map((planned) => planned.name),
  });
  return (findings, { timeUnit = 'unit of time' }) => {
    const { whole, windows } = findings;
    const folder = plan.create();
    if (whole) {
      const estimates = Object.entries(whole.parameters).map(
        ([parameter, estimate]) => `${parameter} ${describeEstimate(estimate)}`,
      );
      const chart = { title: estimates.join(',  '), panels: fitPanels(whole, timeUnit) };
      folder.write(PICTURE.name, drawLineChart(chart));
      writeCoefficients(folder.claim(COEFFICIENTS.name), whole);
    }
    if (windows) {
      const panels = windowPanels(fittedAmong(windows));
      folder.write(HISTORY.name, drawLineChart({ title: `${base}, in windows`, panels }));
      writeWindows(folder.claim(WINDOWS.name), windows);
    }
    const record = { nagumo_format: 1, ...findingsAsJson(findings) };
    folder.write(ESTIMATES.name, `${JSON.stringify(record, null, 2)}\n`);
    return { folder: folder.path, files: [...(whole ? [PICTURE, COEFFICIENTS] : []), ...others] };
  };
}
