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
const LEAST_BINS = 4;

interface Bins {
  /** For each sample its place among the bins that are kept, or −1. */
  readonly places: Int16Array;
  readonly points: Float64Array;
  readonly counts: Float64Array;
}

function sortIntoBins(values: Float64Array, least: number, width: number, binCount: number): Bins {
  const places = new Int16Array(values.length);
  const [counts, totals] = [new Float64Array(binCount), new Float64Array(binCount)];
  for (let t = 0; t < values.length; t++) {
    const bin = Math.min(binCount - 1, Math.floor((values[t] - least) / width));
    places[t] = bin;
    counts[bin]++;
    totals[bin] += values[t] - least;
  }
  const kept = [...counts.keys()].filter((bin) => counts[bin] >= LEAST_IN_BIN);
  const placeOf = Int16Array.from(counts.keys(), (bin) => kept.indexOf(bin));
  for (let t = 0; t < values.length; t++) places[t] = placeOf[places[t]];
  return {
    places,
    points: Float64Array.from(kept, (bin) => least + totals[bin] / counts[bin]),
    counts: Float64Array.from(kept, (bin) => counts[bin]),
  };
}

function sumBlock(
  values: Float64Array,
  { places, points }: Bins,
  [from, to]: readonly number[],
  lags: readonly number[],
  interval: number,
): Block {
  const counts = new Float64Array(points.length);
  const size = lags.length * points.length;
  const sums = new Float64Array(2 * size);
  for (let t = from; t < to; t++) if (places[t] >= 0) counts[places[t]]++;
  for (let j = 0; j < lags.length; j++) {
    const lag = lags[j];
    const row = j * points.length;
    const perTime = 1 / (lag * interval);
    for (let t = from; t < to; t++) {
      if (places[t] < 0) continue;
      const change = values[t + lag] - values[t];
      sums[row + places[t]] += change * perTime;
      sums[size + row + places[t]] += 0.5 * change * change * perTime;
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
  const starts = values.length - lags[lags.length - 1];
  const binWidth = (most - least) / binCount;
  const bins = sortIntoBins(values.subarray(0, starts), least, binWidth, binCount);
  if (bins.points.length < LEAST_BINS) {
    const reason = `Only ${bins.points.length} of the ${binCount} bins hold ${LEAST_IN_BIN} values.`;
    const remedy = 'The record is too short for so many bins, or a spike has stretched them.';
    throw new NagumoError('input', reason, { remedy });
  }
  const blockCount = Math.min(BLOCK_COUNT, starts);
  const blocks = Array.from({ length: blockCount }, (_, b) => {
    const span = [b, b + 1].map((edge) => Math.round((edge * starts) / blockCount));
    return sumBlock(values, bins, span, lags, interval);
  });
  const sampleCount = sum(bins.counts);
  return {
    points: bins.points,
    weights: bins.counts.map((count) => count / sampleCount),
    lags: lags.map((lag) => lag * interval),
    values: meansOver(blocks),
    blocks,
    blockDuration: (starts * interval) / blockCount,
    sampleCount,
    binWidth,
  };
}
