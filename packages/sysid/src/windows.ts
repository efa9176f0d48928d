import { NagumoError, rounded, type Recording } from '@nagumo/core';
import type { IdentifyOptions } from './options.js';
import type { Identification, WindowResult } from './result.js';
import { timeOf } from './signal/defects.js';

export interface Windows {
  readonly length: number;
  /** From the start of one to the start of the next; their length unless given. */
  readonly step?: number;
}

const MOST_WINDOWS = 10_000;

function slice(recording: Recording, first: number, end: number): Recording {
  const { samples, rate } = recording;
  return { samples: samples.subarray(first, end), rate, start: timeOf(recording, first) };
}

/** The part of a record between two times. */
export function stretchOf(recording: Recording, { from, to }: IdentifyOptions): Recording {
  if (from === undefined && to === undefined) return recording;
  const { samples, rate, start = 0 } = recording;
  const first = from === undefined ? 0 : Math.round((from - start) * rate);
  const end = to === undefined ? samples.length : Math.round((to - start) * rate);
  if (first >= 0 && first < end && end <= samples.length) return slice(recording, first, end);
  const last = timeOf(recording, samples.length);
  const reason = `The record has no stretch from ${from ?? start} to ${to ?? last}.`;
  throw new NagumoError('input', reason, { remedy: `It runs from ${start} to ${last}.` });
}

/** If the steps leave a rest, one more window ends with the record, so that no sample goes unused. */
export function fitWindows(
  recording: Recording,
  { length, step = length }: Windows,
  fit: (window: Recording) => Identification,
): WindowResult[] {
  const { samples, rate } = recording;
  const size = Math.round(length * rate);
  const lastStart = samples.length - size;
  if (!(size >= 1 && lastStart >= 0)) {
    const remedy = `The record lasts ${rounded(samples.length / rate, 6)}.`;
    throw new NagumoError('input', `A window cannot be ${length} long.`, { remedy });
  }
  // A rest of less than a hundredth of a step earns no window of its own.
  const count = Math.ceil(lastStart / (step * rate) - 0.01) + 1;
  if (!(step > 0 && count <= MOST_WINDOWS)) {
    const remedy = `It must be positive, and give at most ${MOST_WINDOWS} windows.`;
    throw new NagumoError('input', `The step between windows cannot be ${step}.`, { remedy });
  }
  return Array.from({ length: count }, (_, index) => {
    const first = Math.min(Math.round(index * step * rate), lastStart);
    const end = index === count - 1 ? samples.length : first + size;
    const times = { from: timeOf(recording, first), to: timeOf(recording, end) };
    try {
      return { ...times, fit: fit(slice(recording, first, end)) };
    } catch (error) {
      if (error instanceof NagumoError) return { ...times, failure: error.reason };
      throw error;
    }
  });
}
