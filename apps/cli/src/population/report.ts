import type { PopulationFrame } from '@nagumo/numerics';
import { shortNumber, table } from '../terminal/text.js';

type ByName = Readonly<Record<string, number>>;
type Histories = Record<string, number[]>;

/** The frames' numbers as `--json` gives them: an array for each name. */
export interface PopulationReport {
  readonly times: number[];
  readonly mean: Histories;
  readonly variance: Histories;
  errors?: { readonly mean: Histories; readonly variance: Histories };
  readonly statistics: Histories;
  readonly figures: Histories;
}

export const emptyReport = (): PopulationReport => ({
  times: [],
  mean: {},
  variance: {},
  statistics: {},
  figures: {},
});

function append(histories: Histories, values: ByName): void {
  for (const [name, value] of Object.entries(values)) (histories[name] ??= []).push(value);
}

export function addToReport(report: PopulationReport, frame: PopulationFrame): void {
  report.times.push(frame.time);
  for (const key of ['mean', 'variance', 'statistics', 'figures'] as const)
    append(report[key], frame[key]);
  if (!frame.errors) return;
  report.errors ??= { mean: {}, variance: {} };
  append(report.errors.mean, frame.errors.mean);
  append(report.errors.variance, frame.errors.variance);
}

function withError(value: number, error: number | undefined): string {
  return error === undefined
    ? shortNumber(value, 5)
    : `${shortNumber(value, 5)} ± ${shortNumber(error, 2)}`;
}

export function describeFrame({
  time,
  mean,
  variance,
  errors,
  statistics,
  figures,
}: PopulationFrame): string[] {
  const rows = Object.keys(mean).map((name) => [
    name,
    withError(mean[name], errors?.mean[name]),
    withError(variance[name], errors?.variance[name]),
  ]);
  const others = Object.entries({ ...statistics, ...figures }).map(([name, value]) => [
    name,
    shortNumber(value, 5),
  ]);
  return [...table([[`t = ${shortNumber(time)}`, 'mean', 'variance'], ...rows]), ...table(others)];
}
