import { clamp, laggedProduct } from '../statistics.js';
import { gainAt, memoryOf, type Band } from './band.js';
import {
  powerOfTwoAbove,
  powerOfTwoBelow,
  type RealTransform,
  type Transforms,
} from './fourier.js';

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
  const [from, to] = [clamp(-first, 0, block.length), clamp(last + 1 - first, 0, block.length)];
  for (let j = 0; j < from; j++) block[j] = continued(first + j);
  block.set(samples.subarray(first + from, first + to), from);
  for (let j = to; j < block.length; j++) block[j] = continued(first + j);
  for (let j = 0; j < block.length; j++) block[j] -= start + slope * j;
}

type Coefficients = Pick<RealTransform, 're' | 'im'>;

/** Only positive frequencies pass, which makes the signal analytic. */
function gainsAround(band: Band, carrierMode: number, half: number, size: number): Float64Array {
  const gains = new Float64Array(2 * half + 1);
  const last = Math.min(size / 2 - 1, carrierMode + half);
  for (let mode = Math.max(1, carrierMode - half); mode <= last; mode++) {
    gains[mode - carrierMode + half] = gainAt(band, mode / size);
  }
  return gains;
}

/** out_k = gain_k·exp(i·angle)·c_first+k. */
function shift(
  { re, im }: Coefficients,
  first: number,
  gains: Float64Array,
  angle: number,
  out: Coefficients,
): void {
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  for (let k = 0; k < gains.length; k++) {
    if (gains[k] === 0) continue;
    out.re[k] = gains[k] * (cos * re[first + k] - sin * im[first + k]);
    out.im[k] = gains[k] * (sin * re[first + k] + cos * im[first + k]);
  }
}

/** With c = re + i·sign·im over the modes −half … half, 2·Re Σ has the coefficients c_m + conj c_−m. */
function synthesiseRealPart(
  re: Float64Array,
  im: Float64Array,
  sign: 1 | -1,
  transform: RealTransform,
): void {
  const half = transform.re.length - 1;
  for (let m = 0; m <= half; m++) {
    transform.re[m] = re[half + m] + re[half - m];
    transform.im[m] = sign * (im[half + m] - im[half - m]);
  }
  transform.inverse();
}

/** By overlapping blocks, so that the transforms' memory does not grow with the record. */
export function envelopeOf(
  samples: Float64Array,
  band: Band,
  stride: number,
  transforms: Transforms,
): Envelope {
  const inStrides = (count: number): number => stride * Math.ceil(count / stride);
  const reach = 6 * spoiltEnd(band);
  // A long record can spare the faint ringing at its ends too, which shows where noise is weak.
  const first = inStrides(clamp(samples.length / 100, spoiltEnd(band), reach));
  const overlap = inStrides(Math.min(reach, samples.length / 2));
  const size = powerOfTwoAbove(Math.min(16 * overlap, samples.length + 2 * overlap));
  const long = transforms(size);
  const short = transforms(size / stride);
  const carrierMode = Math.round(band.centre * size);
  const half = size / stride / 2;

  // The gains, and the coefficients of z/2, for the modes −half … half about the carrier.
  const gains = gainsAround(band, carrierMode, half, size);
  const shifted = { re: new Float64Array(gains.length), im: new Float64Array(gains.length) };

  const length = Math.floor((samples.length - 2 * first) / stride);
  const [re, im] = [new Float64Array(length), new Float64Array(length)];
  const kept = (size - 2 * overlap) / stride;
  for (let done = 0; done < length; done += kept) {
    const blockStart = first + done * stride - overlap;
    loadBlock(samples, blockStart, long.values);
    long.forward();
    // The carrier's phase runs on from block to block.
    const angle = (-2 * Math.PI * ((carrierMode * blockStart) % size)) / size;
    shift(long, carrierMode - half, gains, angle, shifted);
    const from = overlap / stride;
    const result = short.values.subarray(from, from + Math.min(kept, length - done));
    // Im z is the real part of −iz.
    synthesiseRealPart(shifted.re, shifted.im, 1, short);
    re.set(result, done);
    synthesiseRealPart(shifted.im, shifted.re, -1, short);
    im.set(result, done);
  }
  return { re, im, carrier: carrierMode / size, first, stride };
}

export function amplitudeOf({ re, im }: Envelope): Float64Array {
  const amplitude = new Float64Array(re.length);
  for (let k = 0; k < re.length; k++) amplitude[k] = Math.sqrt(re[k] * re[k] + im[k] * im[k]);
  return amplitude;
}

/** The mean of z(t + lag) conj z(t). */
function autocovariance({ re, im }: Envelope, lag: number): [number, number] {
  return [
    laggedProduct(re, re, lag) + laggedProduct(im, im, lag),
    laggedProduct(im, re, lag) - laggedProduct(re, im, lag),
  ];
}

/**
 * The frequency of the peak, from the phase gained over ever longer lags while coherence lasts.
 * A short lag would weigh the peak's skirts, which are higher on the side of low frequencies.
 */
export function frequencyOf(envelope: Envelope): number {
  let power = 0;
  let advance = 0;
  // The carrier is so near that even the first lag gains well under half a turn.
  for (let lag = 4; lag < envelope.re.length / 4; lag *= 4) {
    const [real, imaginary] = autocovariance(envelope, lag);
    power ||= Math.hypot(real, imaginary);
    if (Math.hypot(real, imaginary) < 0.3 * power) break;
    const surplus = Math.atan2(imaginary, real) / (2 * Math.PI) - advance * lag;
    advance += (surplus - Math.round(surplus)) / lag;
  }
  return envelope.carrier + advance / envelope.stride;
}
