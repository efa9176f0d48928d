import type { Frame, Problem } from '@nagumo/core';
import { summarise } from '@nagumo/numerics';
import { shortNumber, table } from './terminal/text.js';

/** What `run --json` reports of the frames: every array has an entry for each. */
export interface FrameSummaries {
  readonly times: number[];
  readonly fields: Record<string, { min: number[]; max: number[]; mean: number[] }>;
  readonly probes: { at: readonly number[]; values: Record<string, number[]> }[];
}

export function emptySummaries({ fields, probes }: Problem): FrameSummaries {
  const byField = <Value>(create: () => Value): Record<string, Value> =>
    Object.fromEntries(fields.map(({ name }) => [name, create()]));
  return {
    times: [],
    fields: byField(() => ({ min: [], max: [], mean: [] })),
    probes: probes.map((at) => ({ at, values: byField(() => []) })),
  };
}

export function addSummary({ times, fields, probes }: FrameSummaries, frame: Frame): void {
  times.push(frame.time);
  for (const [name, series] of Object.entries(fields)) {
    const { min, max, mean } = summarise(frame.grid, frame.fields[name]);
    series.min.push(min);
    series.max.push(max);
    series.mean.push(mean);
    probes.forEach(({ values }, probe) => values[name].push(frame.probes[probe][name]));
  }
}

export function describeFrame({ fields }: Problem, frame: Frame): string[] {
  const rows = fields.map(({ name }) => {
    const { min, mean, max } = summarise(frame.grid, frame.fields[name]);
    if (frame.grid.axes.length === 0) return [name, shortNumber(mean)];
    return [
      name,
      `min ${shortNumber(min)}`,
      `mean ${shortNumber(mean)}`,
      `max ${shortNumber(max)}`,
    ];
  });
  return [`At t = ${shortNumber(frame.time)}`, ...table(rows)];
}
