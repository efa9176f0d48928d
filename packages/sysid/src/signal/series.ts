import { extentOf, laggedProduct, type Extent } from '../statistics.js';
import { outliersOf } from './outliers.js';

/** The values that the drift and diffusion describe: an envelope, or the signal itself. */
export interface Series extends Extent {
  readonly values: Float64Array;
  /** Entry k belongs to the sample first + k·stride. */
  readonly first: number;
  readonly stride: number;
  /** The shortest lag that no filter has touched. This and the next are counted in entries. */
  readonly cleanLag: number;
  /** The time in which the autocorrelation, from the clean lag on, falls by a factor e. */
  readonly correlationTime: number;
  /** Whether a value says anything about the one a clean lag later. */
  readonly hasMemory: boolean;
  /** The numbers of the samples where a transient ends or begins, which is left out, and of a spike. */
  readonly settlesAt?: number;
  readonly leavesAt?: number;
  readonly spikeAt?: number;
}

/** Relative changes below this are rounding, or the ends of the record. */
const LEAST_VARIATION = 1e-4;

export function autocorrelation(
  { values, mean, spread }: Pick<Series, 'values' | 'mean' | 'spread'>,
  lag: number,
  step?: number,
): number {
  return laggedProduct(values, values, lag, mean, step) / (spread * spread);
}

/** The lag, not always whole, at which the autocorrelation first falls below a level. */
export function lagOfFall(
  series: Pick<Series, 'values' | 'mean' | 'spread'>,
  level: number,
  from = 0,
): number {
  let lag = from;
  let before = lag === 0 ? 1 : autocorrelation(series, lag);
  while (lag < series.values.length / 2) {
    const next = Math.max(lag + 1, Math.floor(1.2 * lag));
    const after = autocorrelation(series, next);
    if (after < level) return lag + ((next - lag) * (before - level)) / (before - after);
    [lag, before] = [next, after];
  }
  return lag;
}

export function seriesOf(
  all: Float64Array,
  { first, stride, cleanLag }: Pick<Series, 'first' | 'stride' | 'cleanLag'>,
  isAmplitude: boolean,
): Series {
  const { settled, spike } = outliersOf(all);
  const [from, to] = settled.map((entry) => first + entry * stride);
  const placing = {
    first: from,
    stride,
    cleanLag,
    settlesAt: settled[0] > 0 ? from : undefined,
    leavesAt: settled[1] < all.length ? to : undefined,
    spikeAt: spike && first + spike * stride,
  };
  const values = all.subarray(...settled);
  const described = { values, ...extentOf(values) };
  const remembered = autocorrelation(described, cleanLag);
  const byChance = Math.min(0.3, 4 * Math.sqrt(cleanLag / values.length));
  const varies = described.spread > (isAmplitude ? LEAST_VARIATION * described.mean : 0);
  const hasMemory = varies && remembered > Math.max(0.1, byChance);
  const correlationTime = hasMemory
    ? lagOfFall(described, remembered / Math.E, cleanLag) - cleanLag
    : 0;
  return { ...described, ...placing, correlationTime, hasMemory };
}
