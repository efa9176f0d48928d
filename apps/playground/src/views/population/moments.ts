import type { TimeSpan } from '@nagumo/core';
import type { ChartPanel } from '@nagumo/plot';
import { shortNumber } from '../../draw/axes.js';
import { hint, table } from '../common/controls.js';
import { withError } from '../common/numbers.js';
import { saveTable } from '../../page/saving.js';
import type { Snapshot, Summary } from './task.js';

const MOST_TIMES_DRAWN = 2000;

/** The couplings and outputs, less those that are only a field's mean. */
function otherStatistics({ mean, statistics }: Summary): string[] {
  const means = Object.keys(mean).map((name) => `mean(${name})`);
  return Object.keys(statistics).filter((label) => !means.includes(label));
}

/** Each field's mean in a band of one standard deviation, and then the other statistics. */
export function momentPanels(all: readonly Summary[], { start, end }: TimeSpan): ChartPanel[] {
  if (all.length === 0) return [];
  const stride = Math.ceil(all.length / MOST_TIMES_DRAWN);
  const summaries = all.filter((_, k) => k % stride === 0);
  const times = summaries.map(({ time }) => time);
  const x = { label: 't', range: [start, end] } as const;
  const ofFields = Object.keys(all[0].mean).map((name): ChartPanel => {
    const [lower, y, upper] = [-1, 0, 1].map((deviations) =>
      summaries.map(
        ({ mean, variance }) => mean[name] + deviations * Math.sqrt(Math.max(0, variance[name])),
      ),
    );
    const series = [{ x: times, y, band: { lower, upper } }];
    return { x, y: { label: `${name}: mean ± deviation` }, series };
  });
  const ofStatistics = otherStatistics(all[0]).map((label): ChartPanel => {
    const y = summaries.map(({ statistics }) => statistics[label]);
    return { x, y: { label }, series: [{ x: times, y, colour: 1 }] };
  });
  return [...ofFields, ...ofStatistics];
}

export function describeSnapshot(snapshot: Snapshot): HTMLElement[] {
  const { time, mean, variance, errors, statistics, figures } = snapshot;
  const rows = Object.keys(mean).map((name) => [
    name,
    withError(mean[name], errors?.mean[name]),
    withError(variance[name], errors?.variance[name]),
  ]);
  const others = otherStatistics(snapshot).map((label) => [
    label,
    withError(statistics[label]),
    '',
  ]);
  const measured = Object.entries(figures).map(
    ([name, value]) => `${name} ${shortNumber(value, 6)}`,
  );
  return [
    table('Moments', [`t = ${shortNumber(time, 5)}`, 'mean', 'variance'], [...rows, ...others]),
    hint(measured.join(', ')),
  ];
}

function columnsOf({ time, mean, variance, errors, statistics }: Summary): [string, number][] {
  const named = (what: string, values: Summary['mean'] = {}): [string, number][] =>
    Object.entries(values).map(([name, value]) => [`${what}${name}`, value]);
  return [
    ['t', time],
    ...named('mean of ', mean),
    ...named('variance of ', variance),
    ...named('error of the mean of ', errors?.mean),
    ...named('error of the variance of ', errors?.variance),
    ...named('', statistics),
  ];
}

export function saveMoments(name: string, summaries: readonly Summary[]): Promise<void> {
  const headings = columnsOf(summaries[0]).map(([heading]) => heading);
  const rows = summaries.map((summary) => columnsOf(summary).map(([, value]) => value));
  return saveTable(`${name}-moments`, headings, rows);
}
