import { NagumoError } from '@nagumo/core';
import type { Series } from '../signal/series.js';
import { sum } from '../statistics.js';

/** Where finite-lag coefficients are taken. Arrays of them hold D¹ and then D², each lag after lag. */
export interface Layout {
  /** The mean of the values in each bin. */
  readonly points: Float64Array;
  /** Each bin's share of the samples. */
  readonly weights: Float64Array;
  /** In units of time. */
  readonly lags: readonly number[];
}

export interface Coefficients extends Layout {
  readonly values: Float64Array;
}

/** What one stretch of the record adds: its count in each bin, and its sums of Δaⁿ/(n! τ). */
export interface Block {
  readonly counts: Float64Array;
  readonly sums: Float64Array;
}

export interface Measurement extends Coefficients {
  readonly blocks: readonly Block[];
  readonly blockDuration: number;
  readonly sampleCount: number;
  readonly binWidth: number;
}

const BLOCK_COUNT = 128;
const LEAST_IN_BIN = 20;
const ENOUGH_STARTS = 16_000;
const LEAST_BINS = 4;

interface Bins {
  /** For each starting value its place among the bins that are kept, or −1. */
  readonly places: Int16Array;
  readonly points: Float64Array;
  readonly counts: Float64Array;
}

/** Notes each value's bin, and adds to that bin's count and its total above `least`. */
function tally(
  values: Float64Array,
  least: number,
  width: number,
  { places, counts, points: totals }: Bins,
): void {
  const last = counts.length - 1;
  for (let t = 0; t < values.length; t++) {
    const bin = Math.min(last, Math.floor((values[t] - least) / width));
    places[t] = bin;
    counts[bin]++;
    totals[bin] += values[t] - least;
  }
}

function thinned(values: Float64Array, step: number, count: number): Float64Array {
  if (step === 1) return values.subarray(0, count);
  const kept = new Float64Array(count);
  for (let k = 0; k < count; k++) kept[k] = values[k * step];
  return kept;
}

function renumber(places: Int16Array, placeOf: Int16Array): void {
  for (let t = 0; t < places.length; t++) places[t] = placeOf[places[t]];
}

function sortIntoBins(
  values: Float64Array,
  least: number,
  width: number,
  binCount: number,
  leastCount: number,
): Bins {
  const places = new Int16Array(values.length);
  const [counts, totals] = [new Float64Array(binCount), new Float64Array(binCount)];
  tally(values, least, width, { places, counts, points: totals });
  const kept = [...counts.keys()].filter((bin) => counts[bin] >= leastCount);
  const placeOf = Int16Array.from(counts.keys(), (bin) => kept.indexOf(bin));
  renumber(places, placeOf);
  return {
    places,
    points: Float64Array.from(kept, (bin) => least + totals[bin] / counts[bin]),
    counts: Float64Array.from(kept, (bin) => counts[bin]),
  };
}

interface Timing {
  /** These, and the step from one starting value to the next, are counted in entries. */
  readonly lags: readonly number[];
  readonly step: number;
  readonly interval: number;
}

function sumBlock(
  values: Float64Array,
  { places, points }: Bins,
  [from, to]: readonly number[],
  { lags, interval, step }: Timing,
): Block {
  const counts = new Float64Array(points.length);
  const size = lags.length * points.length;
  const sums = new Float64Array(2 * size);
  const perTime = lags.map((lag) => 1 / (lag * interval));
  for (let start = from; start < to; start++) {
    const t = start * step;
    const bin = places[start];
    if (bin < 0) continue;
    counts[bin]++;
    for (let j = 0, k = bin; j < lags.length; j++, k += counts.length) {
      const change = values[t + lags[j]] - values[t];
      sums[k] += change * perTime[j];
      sums[size + k] += 0.5 * change * change * perTime[j];
    }
  }
  return { counts, sums };
}

/** The means over some blocks. A bin that they never visit holds NaN. */
export function meansOver(blocks: readonly Block[]): Float64Array {
  const counts = new Float64Array(blocks[0].counts.length);
  const sums = new Float64Array(blocks[0].sums.length);
  for (const block of blocks) {
    for (let i = 0; i < counts.length; i++) counts[i] += block.counts[i];
    for (let k = 0; k < sums.length; k++) sums[k] += block.sums[k];
  }
  return sums.map((total, k) => total / counts[k % counts.length]);
}

/**
 * D̂ⁿ(aᵢ, τ): the mean of (a(t + τ) − a(t))ⁿ/(n! τ) over the times at which a(t) lies in bin i.
 * `lags` are counted in entries of the series, which lie `interval` apart.
 */
export function measureCoefficients(
  { values, least, most }: Series,
  lags: readonly number[],
  interval: number,
  binCount: number,
): Measurement {
  // Increments that start within half of the shortest lag say nearly the same, so a long
  // record is thinned.
  const step = Math.max(1, Math.floor(Math.min(lags[0] / 2, values.length / ENOUGH_STARTS)));
  const starts = Math.floor((values.length - lags[lags.length - 1]) / step);
  const binWidth = (most - least) / binCount;
  const bins = sortIntoBins(
    thinned(values, step, starts),
    least,
    binWidth,
    binCount,
    LEAST_IN_BIN / step,
  );
  if (bins.points.length < LEAST_BINS) {
    const reason = `Only ${bins.points.length} of the ${binCount} bins hold ${LEAST_IN_BIN} values.`;
    const remedy = 'The record is too short for so many bins, or a spike has stretched them.';
    throw new NagumoError('input', reason, { remedy });
  }
  const blockCount = Math.min(BLOCK_COUNT, starts);
  const blocks = Array.from({ length: blockCount }, (_, b) => {
    const span = [b, b + 1].map((edge) => Math.round((edge * starts) / blockCount));
    return sumBlock(values, bins, span, { lags, step, interval });
  });
  const sampleCount = sum(bins.counts);
  return {
    points: bins.points,
    weights: bins.counts.map((count) => count / sampleCount),
    lags: lags.map((lag) => lag * interval),
    values: meansOver(blocks),
    blocks,
    blockDuration: (starts * step * interval) / blockCount,
    sampleCount,
    binWidth,
  };
}
