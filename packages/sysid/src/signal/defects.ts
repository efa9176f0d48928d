// Faults of the recording chain that leave the time stamps intact.
import { NagumoError, rounded, type Recording } from '@nagumo/core';
import type { Series } from './series.js';

const LEAST_SAMPLES = 128;
/** A signal is clipped if this share of it lies at one of its extremes. */
const CLIPPED_SHARE = 1e-3;

export const timeOf = ({ rate, start = 0 }: Recording, index: number): number =>
  Number((start + index / rate).toPrecision(13));

export function checkSamples(recording: Recording): void {
  const { samples } = recording;
  if (samples.length < LEAST_SAMPLES) {
    const reason = `The record is too short: it has ${samples.length} samples.`;
    const remedy = 'A fit needs dozens of periods at the very least, and does well with thousands.';
    throw new NagumoError('input', reason, { remedy });
  }
  let varies = false;
  for (let i = 0; i < samples.length; i++) {
    if (samples[i] !== samples[0]) varies = true;
    if (Number.isFinite(samples[i])) continue;
    const reason = `The record has a gap: the sample at t = ${timeOf(recording, i)} is ${samples[i]}.`;
    throw new NagumoError('input', reason, { remedy: 'Use a stretch without gaps.' });
  }
  if (!varies) throw new NagumoError('input', `The signal is constant, at ${samples[0]}.`);
}

/** Recorders fill a dropout with zeros, or hold the last value. `longest` is in samples. */
export function refuseDropouts(recording: Recording, longest: number): void {
  const { samples } = recording;
  for (let first = 0, next = 1; next <= samples.length; next++) {
    if (next < samples.length && samples[next] === samples[first]) continue;
    if (next - first > longest) {
      const [from, to] = [timeOf(recording, first), timeOf(recording, next)];
      const reason = `The record has a gap: the signal stays at ${samples[first]} from t = ${from} to ${to}.`;
      const remedy = 'Choose a stretch without it, with --from and --to.';
      throw new NagumoError('input', reason, { remedy });
    }
    first = next;
  }
}

/** The number of samples that equal the greatest or the least. */
function countAtExtremes(samples: Float64Array): number {
  let [least, most] = [samples[0], samples[0]];
  let [atLeast, atMost] = [0, 0];
  for (let i = 0; i < samples.length; i++) {
    const x = samples[i];
    if (x > least && x < most) continue;
    if (x < least) [least, atLeast] = [x, 0];
    if (x > most) [most, atMost] = [x, 0];
    if (x === least) atLeast++;
    if (x === most) atMost++;
  }
  return atLeast + atMost;
}

export function clippingWarnings({ samples }: Recording): string[] {
  const count = countAtExtremes(samples);
  if (count < Math.max(20, CLIPPED_SHARE * samples.length)) return [];
  const percent = rounded((100 * count) / samples.length);
  return [
    `The signal looks clipped: ${percent}% of the samples lie at its extremes. ` +
      'The fit will take that for saturation.',
  ];
}

export function outlierWarnings(recording: Recording, series: Series): string[] {
  const at = (index: number | undefined, warning: (time: number) => string): string[] =>
    index === undefined ? [] : [warning(timeOf(recording, index))];
  return [
    ...at(series.settlesAt, (time) => `The transient before t = ${time} is left out.`),
    ...at(series.leavesAt, (time) => `The transient after t = ${time} is left out.`),
    ...at(
      series.spikeAt,
      (time) => `A spike near t = ${time} may spoil the fit. Avoid it with --from or --to.`,
    ),
  ];
}
