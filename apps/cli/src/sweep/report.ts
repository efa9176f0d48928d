// What the user is told of a sweep's cases.
import { NagumoError } from '@nagumo/core';
import type { CaseSummary, SweepAxis } from '@nagumo/sweep';
import { idleAxes } from '@nagumo/sweep/internal';
import { counted } from '../terminal/text.js';

const MOST_WARNINGS_TOLD = 5;

export const HOW_TO_RESUME = 'Running the sweep again, without --overwrite, does what is missing.';

export type Tally = Record<CaseSummary['status'], number>;

export function tallyOf(statuses: readonly CaseSummary['status'][]): Tally {
  const tally = { complete: 0, failed: 0, missing: 0 };
  for (const status of statuses) tally[status]++;
  return tally;
}

/** Such as "12 cases over k (4 values) × F (3 values)". */
export function describeAxes(axes: readonly SweepAxis[], count: number): string {
  const names = axes.map(({ name, values }) => `${name} (${counted(values.length, 'value')})`);
  return `${counted(count, 'case')} over ${names.join(' × ')}`;
}

/** Each warning of the cases once, and the axes that changed nothing. */
export function warningsOf(axes: readonly SweepAxis[], cases: readonly CaseSummary[]): string[] {
  const counts = new Map<string, number>();
  for (const warning of cases.flatMap(({ warnings = [] }) => warnings)) {
    counts.set(warning, (counts.get(warning) ?? 0) + 1);
  }
  const told = [...counts].slice(0, MOST_WARNINGS_TOLD);
  const untold = counts.size - told.length;
  return [
    ...told.map(([warning, count]) => `In ${counted(count, 'case')}: ${warning}`),
    ...(untold > 0 ? [`The table has ${counted(untold, 'more warning')}.`] : []),
    ...idleAxes(axes, cases).map((name) => `${name} made no difference to any summary.`),
  ];
}

/** Throws unless every case is complete. */
export function demandComplete({ complete, failed, missing }: Tally): void {
  if (failed + missing === 0) return;
  const faults = [
    ...(failed > 0 ? [`${failed} failed`] : []),
    ...(missing > 0 ? [`${missing} ${missing === 1 ? 'is' : 'are'} missing`] : []),
  ];
  const remedies = [
    ...(missing > 0 ? [HOW_TO_RESUME] : []),
    ...(failed > 0 ? ['With --retry, the cases that failed run again.'] : []),
  ];
  const reason = `Of ${counted(complete + failed + missing, 'case')}, ${faults.join(' and ')}.`;
  throw new NagumoError('computation', reason, { remedy: remedies.join(' ') });
}
