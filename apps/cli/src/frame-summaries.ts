import type { Frame, Problem } from '@nagumo/core';
import { summarise } from '@nagumo/numerics';
import { quantityNames, valuesOf } from './quantities.js';
import { counted, printable, shortNumber, table } from './terminal/text.js';

type Series = Record<'min' | 'max' | 'mean', number[]>;

/** What `run --json` reports of the frames: every array but an event's has an entry for each. */
export interface FrameSummaries {
  readonly times: number[];
  readonly fields: Record<string, Series>;
  readonly outputs?: Record<string, Series>;
  readonly probes: { at: readonly number[]; values: Record<string, number[]> }[];
  /** The time of each firing at each node. */
  readonly events?: Record<string, number[]>;
  /** What a space of particles measures of them. */
  measures?: Record<string, number[]>;
}

function byName<Value>(
  named: readonly { name: string }[],
  create: () => Value,
): Record<string, Value> {
  return Object.fromEntries(named.map(({ name }) => [name, create()]));
}

export function emptySummaries({ fields, outputs, probes, events }: Problem): FrameSummaries {
  const emptySeries = (): Series => ({ min: [], max: [], mean: [] });
  return {
    times: [],
    fields: byName(fields, emptySeries),
    outputs: outputs && byName(outputs, emptySeries),
    probes: probes.map((at) => ({ at, values: byName([...fields, ...(outputs ?? [])], () => []) })),
    events: events && byName(events, () => []),
  };
}

export function addSummary(summaries: FrameSummaries, frame: Frame): void {
  const { times, fields, outputs, probes, events } = summaries;
  times.push(frame.time);
  for (const [name, series] of Object.entries({ ...fields, ...outputs })) {
    const { min, max, mean } = summarise(frame.grid, valuesOf(frame, name));
    series.min.push(min);
    series.max.push(max);
    series.mean.push(mean);
    probes.forEach(({ values }, probe) => values[name].push(frame.probes[probe][name]));
  }
  for (const [name, value] of Object.entries(frame.particles?.measures ?? {})) {
    summaries.measures ??= {};
    (summaries.measures[name] ??= []).push(value);
  }
  for (const { name, time, nodes } of frame.events ?? []) {
    nodes.forEach(() => events?.[name].push(time));
  }
}

export function describeFrame(problem: Problem, frame: Frame): string[] {
  const rows = quantityNames(problem).map((name) => {
    const values = valuesOf(frame, name);
    if (frame.grid.axes.length === 0) return [printable(name), shortNumber(values[0])];
    const { min, mean, max } = summarise(frame.grid, values);
    return [
      printable(name),
      `min ${shortNumber(min)}`,
      `mean ${shortNumber(mean)}`,
      `max ${shortNumber(max)}`,
    ];
  });
  return [`At t = ${shortNumber(frame.time)}`, ...table(rows)];
}

/** Counts each event's firings, node by node. */
export class EventTally {
  private readonly counts: Map<string, number>;

  constructor({ events = [] }: Problem) {
    this.counts = new Map(events.map(({ name }) => [name, 0]));
  }

  add({ events = [] }: Frame): void {
    for (const { name, nodes } of events) {
      this.counts.set(name, (this.counts.get(name) ?? 0) + nodes.length);
    }
  }

  describe(): string[] {
    const rows = [...this.counts].map(([name, count]) => [printable(name), counted(count, 'time')]);
    return rows.length > 0 ? ['Events', ...table(rows)] : [];
  }
}
