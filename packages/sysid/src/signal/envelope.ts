import { clamp } from '../statistics.js';
import { gainAt, memoryOf, type Band } from './band.js';
import { powerOfTwoAbove, powerOfTwoBelow, type Transforms } from './fourier.js';

/** The analytic signal of the band, x + i·Hilbert(x), as (re + i·im)·exp(2πi·carrier·t). */
export interface Envelope {
  readonly re: Float64Array;
  readonly im: Float64Array;
  readonly carrier: number;
  /** Entry k belongs to the sample first + k·stride. */
  readonly first: number;
  readonly stride: number;
}

/** The samples at each end of a record whose envelope depends on what lies beyond it. */
export function spoiltEnd(band: Band): number {
  return Math.ceil((band.high === Infinity ? 20 : 4) * memoryOf(band));
}

/** The longest stride, a power of two, that gives over three values in the filter's memory. */
export function longestStride({ low, centre, high }: Band): number {
  return Math.max(1, powerOfTwoBelow(0.3 / Math.max(centre - low, high - centre)));
}

/**
 * The record is continued by point reflection, and the line between the block's ends is taken off.
 * So a baseline, however large, makes no jump that could ring in the band.
 */
function loadBlock(samples: Float64Array, first: number, block: Float64Array): void {
  const last = samples.length - 1;
  function continued(index: number): number {
    if (index >= 0 && index <= last) return samples[index];
    const end = index < 0 ? 0 : last;
    return 2 * samples[end] - samples[clamp(2 * end - index, 0, last)];
  }
  const start = continued(first);
  const slope = (continued(first + block.length) - start) / block.length;
  for (let j = 0; j < block.length; j++) block[j] = continued(first + j) - start - slope * j;
}

/** By overlapping blocks, so that the transforms' memory does not grow with the record. */
export function envelopeOf(
  samples: Float64Array,
  band: Band,
  stride: number,
  transforms: Transforms,
): Envelope {
  const inStrides = (count: number): number => stride * Math.ceil(count / stride);
  const first = inStrides(spoiltEnd(band));
  const overlap = inStrides(Math.min(6 * spoiltEnd(band), samples.length / 2));
  const size = powerOfTwoAbove(Math.min(16 * overlap, samples.length + 2 * overlap));
  const long = transforms(size);
  const short = transforms(size / stride);
  const carrierMode = Math.round(band.centre * size);
  const half = size / stride / 2;

  // The coefficients of the shifted analytic signal, halved, for the modes −half … half.
  const gains = Float64Array.from({ length: 2 * half + 1 }, (_, k) => {
    const mode = carrierMode + k - half;
    return mode > 0 && mode < size / 2 ? gainAt(band, mode / size) : 0;
  });
  const [shiftedRe, shiftedIm] = [gains.slice(), gains.slice()];

  const length = Math.floor((samples.length - 2 * first) / stride);
  const [re, im] = [new Float64Array(length), new Float64Array(length)];
  const kept = (size - 2 * overlap) / stride;
  for (let done = 0; done < length; done += kept) {
    const blockStart = first + done * stride - overlap;
    loadBlock(samples, blockStart, long.values);
    long.forward();
    // The carrier's phase runs on from block to block.
    const angle = (-2 * Math.PI * ((carrierMode * blockStart) % size)) / size;
    const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
    for (let k = 0; k < gains.length; k++) {
      if (gains[k] === 0) continue;
      const mode = carrierMode + k - half;
      shiftedRe[k] = gains[k] * (cos * long.re[mode] - sin * long.im[mode]);
      shiftedIm[k] = gains[k] * (sin * long.re[mode] + cos * long.im[mode]);
    }
    const from = overlap / stride;
    const result = short.values.subarray(from, from + Math.min(kept, length - done));
    // Re z has the coefficients (z_m + conj z_−m)/2, and Im z has (z_m − conj z_−m)/2i.
    for (let m = 0; m <= half; m++) {
      short.re[m] = shiftedRe[half + m] + shiftedRe[half - m];
      short.im[m] = shiftedIm[half + m] - shiftedIm[half - m];
    }
    short.inverse();
    re.set(result, done);
    for (let m = 0; m <= half; m++) {
      short.re[m] = shiftedIm[half + m] + shiftedIm[half - m];
      short.im[m] = shiftedRe[half - m] - shiftedRe[half + m];
    }
    short.inverse();
    im.set(result, done);
  }
  return { re, im, carrier: carrierMode / size, first, stride };
}

export function amplitudeOf({ re, im }: Envelope): Float64Array {
  const amplitude = new Float64Array(re.length);
  for (let k = 0; k < re.length; k++) amplitude[k] = Math.sqrt(re[k] * re[k] + im[k] * im[k]);
  return amplitude;
}

/** Σ z(t + lag) conj z(t), as a mean. */
function autocovariance({ re, im }: Envelope, lag: number): [number, number] {
  const count = re.length - lag;
  let real = 0;
  let imaginary = 0;
  for (let k = 0; k < count; k++) {
    real += re[k + lag] * re[k] + im[k + lag] * im[k];
    imaginary += im[k + lag] * re[k] - re[k + lag] * im[k];
  }
  return [real / count, imaginary / count];
}

/**
 * The frequency of the peak, from the phase gained over ever longer lags while coherence lasts.
 * A short lag would weigh the peak's skirts, which are higher on the side of low frequencies.
 */
export function frequencyOf(envelope: Envelope): number {
  const [power] = autocovariance(envelope, 0);
  let advance = 0;
  for (let lag = 1; lag < envelope.re.length / 4; lag *= 4) {
    const [real, imaginary] = autocovariance(envelope, lag);
    if (lag > 1 && Math.hypot(real, imaginary) < 0.3 * power) break;
    const surplus = Math.atan2(imaginary, real) / (2 * Math.PI) - advance * lag;
    advance += (surplus - Math.round(surplus)) / lag;
  }
  return envelope.carrier + advance / envelope.stride;
}
