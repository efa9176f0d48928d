// Throughout this folder, time is counted in samples and frequency in cycles per sample.
import { clamp, sum } from '../statistics.js';
import { powerOfTwoBelow, type RealTransform, type Transforms } from './fourier.js';

export interface Spectrum {
  /** One-sided: its integral is the variance. Entry k is at the frequency k·spacing. */
  readonly density: Float64Array;
  readonly spacing: number;
  /** The number of segments that were averaged. */
  readonly averages: number;
}

const LONG_RECORD = 2 ** 17;
const LONGEST_SEGMENT = 2 ** 18;

/** Copies the samples less the line through the means of their halves, times the window. */
function detrend(samples: Float64Array, window: Float64Array, out: Float64Array): void {
  const half = samples.length / 2;
  const early = sum(samples.subarray(0, half)) / half;
  const slope = (sum(samples.subarray(half)) / half - early) / half;
  const start = early - (slope * (half - 1)) / 2;
  for (let j = 0; j < samples.length; j++) out[j] = window[j] * (samples[j] - start - slope * j);
}

function hannWindow(size: number): Float64Array {
  const window = new Float64Array(size);
  for (let j = 1; j <= size / 2; j++) {
    window[j] = window[size - j] = (1 - Math.cos((2 * Math.PI * j) / size)) / 2;
  }
  return window;
}

function addPower({ re, im }: RealTransform, weight: number, density: Float64Array): void {
  for (let k = 0; k < density.length; k++) density[k] += weight * (re[k] * re[k] + im[k] * im[k]);
}

/** Welch's estimate, from Hann windows that overlap by half unless the record is long. */
export function spectrumOf(samples: Float64Array, transforms: Transforms): Spectrum {
  const isLong = samples.length >= LONG_RECORD;
  const size = clamp(powerOfTwoBelow(samples.length / (isLong ? 8 : 4)), 16, LONGEST_SEGMENT);
  const hop = isLong ? size : size / 2;
  const transform = transforms(size);
  const window = hannWindow(size);

  const averages = Math.floor((samples.length - size) / hop) + 1;
  const meanSquareOfWindow = 3 / 8;
  const weight = (2 * size) / (meanSquareOfWindow * averages);
  const density = new Float64Array(size / 2 + 1);
  for (let segment = 0; segment < averages; segment++) {
    const first = segment * hop;
    detrend(samples.subarray(first, first + size), window, transform.values);
    transform.forward();
    addPower(transform, weight, density);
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
