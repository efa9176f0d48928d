// Throughout this folder, time is counted in samples and frequency in cycles per sample.
import { clamp } from '../statistics.js';
import { powerOfTwoBelow, type Transforms } from './fourier.js';

export interface Spectrum {
  /** One-sided: its integral is the variance. Entry k is at the frequency k·spacing. */
  readonly density: Float64Array;
  readonly spacing: number;
  /** The number of segments that were averaged. */
  readonly averages: number;
}

const LONGEST_SEGMENT = 2 ** 18;

/** Copies the samples less their least-squares line, times the window. */
function detrend(samples: Float64Array, window: Float64Array, out: Float64Array): void {
  const size = samples.length;
  const middle = (size - 1) / 2;
  let total = 0;
  let moment = 0;
  for (let j = 0; j < size; j++) {
    total += samples[j];
    moment += (j - middle) * samples[j];
  }
  const mean = total / size;
  const slope = (12 * moment) / (size * (size * size - 1));
  for (let j = 0; j < size; j++) out[j] = window[j] * (samples[j] - mean - slope * (j - middle));
}

/** Welch's estimate, from Hann windows that overlap by half. */
export function spectrumOf(samples: Float64Array, transforms: Transforms): Spectrum {
  const size = clamp(powerOfTwoBelow(samples.length / 4), 16, LONGEST_SEGMENT);
  const transform = transforms(size);
  const { re, im } = transform;
  const window = new Float64Array(size);
  for (let j = 0; j < size; j++) window[j] = Math.sin((Math.PI * j) / size) ** 2;

  const averages = Math.floor((2 * samples.length) / size) - 1;
  const meanSquareOfWindow = 3 / 8;
  const weight = (2 * size) / (meanSquareOfWindow * averages);
  const density = new Float64Array(size / 2 + 1);
  for (let segment = 0; segment < averages; segment++) {
    const first = (segment * size) / 2;
    detrend(samples.subarray(first, first + size), window, transform.values);
    transform.forward();
    for (let k = 0; k < density.length; k++) density[k] += weight * (re[k] * re[k] + im[k] * im[k]);
  }
  return { density, spacing: 1 / size, averages };
}

/** The mean density between two frequencies, over at least one entry. */
export function levelBetween({ density, spacing }: Spectrum, from: number, to: number): number {
  const first = clamp(Math.round(from / spacing), 0, density.length - 1);
  const last = clamp(Math.round(to / spacing), first, density.length - 1);
  let total = 0;
  for (let k = first; k <= last; k++) total += density[k];
  return total / (last - first + 1);
}
