import type { Identification, OscillatorSpec } from '@nagumo/sysid';
import { shortNumber } from '../../draw/axes.js';
import { hint, table } from '../common/controls.js';
import { withError } from '../common/numbers.js';
import type { Row } from '../../page/saving.js';
import type { RecordingFacts } from './task.js';

export const timeUnitOf = ({ timeUnit }: RecordingFacts): string => timeUnit ?? 'unit of time';

export function describeRecording(facts: RecordingFacts): string {
  const { name, length, rate } = facts;
  const signal = name === undefined ? '' : ` of “${name}”`;
  return `${length.toLocaleString('en')} samples${signal}, ${shortNumber(rate, 6)} per ${timeUnitOf(facts)}`;
}

/** The name, the value and its standard error. */
export function estimateRows({ frequency = NaN, parameters }: Identification): Row[] {
  const rows = Object.entries(parameters).map(([name, { value, error }]) => [name, value, error]);
  return [['frequency', frequency, ''], ...rows];
}

/** With `truth`, the values from which an example was made stand beside the estimates. */
export function describeEstimates(fit: Identification, truth?: OscillatorSpec): HTMLElement[] {
  const made = new Map<unknown, unknown>(Object.entries(truth ?? {}));
  const rows = estimateRows(fit).map(([name, value, error]) => [
    String(name),
    withError(Number(value), Number(error)),
    ...(truth ? [shortNumber(Number(made.get(name)), 6)] : []),
  ]);
  const columns = ['', 'estimate ± standard error', ...(truth ? ['made with'] : [])];
  const { band = [], lags, amplitude } = fit;
  const short = (value: number): string => shortNumber(value, 3);
  const details =
    `Band ${band.map(short).join(' to ')}. ` +
    `${lags.length} lags, from ${short(lags[0])} to ${short(lags[lags.length - 1])}. ` +
    `The amplitude has the mean ${short(amplitude.mean)}, the spread ${short(amplitude.spread)} ` +
    `and the correlation time ${short(amplitude.correlationTime)}. ` +
    'In the charts, dots are the data and lines the model.';
  return [table('Estimates', columns, rows), hint(details)];
}
