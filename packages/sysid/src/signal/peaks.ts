import { sum } from '../statistics.js';
import { levelBetween, type Spectrum } from './spectrum.js';

export interface Peak {
  /** The median of its power. */
  readonly frequency: number;
  /** Between the quartiles of its power, which for a Lorentzian is the width at half height. */
  readonly width: number;
  /** The variance that stands above its surroundings. */
  readonly power: number;
  /** The lowest points between it and the next peak on each side, if there is one. */
  readonly valleys: readonly [number | undefined, number | undefined];
}

/** Entries below this hold the baseline, and what the removal of trends leaves of it. */
const FIRST_ENTRY = 2;
const MOST_PEAKS = 24;
/** Over the ground on both sides, beyond what chance can do. */
const LEAST_RISE = 2.5;

/** A maximum, and a rough measure of the power under it. */
interface Summit {
  readonly at: number;
  readonly area: number;
}

/** The maxima that stand higher, by the given factor, than the ground on both sides. */
function summitsOf(levels: Float64Array, first: number, factor: number): number[] {
  const summits: number[] = [];
  let isClimbing = false;
  let extreme = first;
  for (let k = first; k < levels.length; k++) {
    const level = levels[k];
    if (isClimbing ? level > levels[extreme] : level < levels[extreme]) extreme = k;
    else if (isClimbing ? level * factor < levels[extreme] : level > factor * levels[extreme]) {
      if (isClimbing) summits.push(extreme);
      isClimbing = !isClimbing;
      extreme = k;
    }
  }
  return summits;
}

function halved(levels: Float64Array): Float64Array {
  const pairs = new Float64Array(levels.length >> 1);
  for (let k = 0; k < pairs.length; k++) pairs[k] = (levels[2 * k] + levels[2 * k + 1]) / 2;
  return pairs;
}

/** A line shows at full resolution, and a low, broad hump only once neighbours are averaged. */
function summitsAtAllScales({ density, spacing, averages }: Spectrum): Summit[] {
  const found: Summit[] = [];
  for (let levels = density, merged = 1; levels.length >= 8; levels = halved(levels), merged *= 2) {
    // The log of a mean of n estimates scatters by 1/√n. Neighbours under a Hann window count half.
    const scatter = 1 / Math.sqrt(averages * Math.max(1, merged / 2));
    const range = 2 * Math.sqrt(2 * Math.log(levels.length)) * scatter;
    const frequencyOf = (k: number): number => (k * merged + (merged - 1) / 2) * spacing;
    const factor = LEAST_RISE * Math.exp(range);
    for (const k of summitsOf(levels, Math.ceil(FIRST_ENTRY / merged), factor)) {
      const foot = levels[k] / factor;
      let [left, right] = [k, k];
      while (left > 0 && levels[left] > foot) left--;
      while (right < levels.length - 1 && levels[right] > foot) right++;
      const [from, to] = [frequencyOf(left), frequencyOf(right)];
      if (found.some(({ at }) => at >= from && at <= to)) continue;
      found.push({ at: frequencyOf(k), area: merged * sum(levels.subarray(left, right + 1)) });
    }
  }
  return found.sort((a, b) => b.area - a.area).slice(0, MOST_PEAKS);
}

/** The lowest of 24 stretches between two frequencies. */
function valleyBetween(
  spectrum: Spectrum,
  from: number,
  to: number,
): { at: number; level: number } {
  const stretch = (to - from) / 24;
  let lowest = { at: from, level: Infinity };
  for (let i = 0; i < 24; i++) {
    const level = levelBetween(spectrum, from + i * stretch, from + (i + 1) * stretch);
    if (level < lowest.level) lowest = { at: from + (i + 0.5) * stretch, level };
  }
  return lowest;
}

function measure(
  { density, spacing }: Spectrum,
  from: number,
  to: number,
  ground: number,
): Omit<Peak, 'valleys'> {
  const first = Math.round(from / spacing);
  const excess = density
    .subarray(first, Math.round(to / spacing) + 1)
    .map((level) => Math.max(0, level - 2 * ground));
  const total = sum(excess);
  function quantile(share: number): number {
    let rest = share * total;
    let k = 0;
    while (k < excess.length - 1 && rest > excess[k]) rest -= excess[k++];
    return (first + k - 0.5 + rest / excess[k]) * spacing;
  }
  const width = quantile(0.75) - quantile(0.25);
  return { frequency: quantile(0.5), width, power: total * spacing };
}

/** The peaks that chance cannot explain, the strongest first. */
export function peaksOf(spectrum: Spectrum): Peak[] {
  const tops = summitsAtAllScales(spectrum)
    .map(({ at }) => at)
    .sort((a, b) => a - b);
  const marks = [FIRST_ENTRY * spectrum.spacing, ...tops, 0.5];
  const valleys = marks.slice(1).map((to, i) => valleyBetween(spectrum, marks[i], to));
  const peaks = tops.map((_, i): Peak => {
    const [below, above] = [valleys[i], valleys[i + 1]];
    return {
      ...measure(spectrum, below.at, above.at, Math.max(below.level, above.level)),
      valleys: [i > 0 ? below.at : undefined, i < tops.length - 1 ? above.at : undefined],
    };
  });
  return peaks.filter(({ power }) => power > 0).sort((a, b) => b.power - a.power);
}

export function isHarmonicOf(fundamental: Peak, { frequency, width }: Peak): boolean {
  const tolerance = Math.min(0.01 * frequency + width, 0.1 * fundamental.frequency);
  for (let order = 2; order <= 9; order++) {
    // A harmonic above the Nyquist frequency is folded back.
    const multiple = order * fundamental.frequency;
    if (Math.abs(Math.abs(multiple - Math.round(multiple)) - frequency) < tolerance) return true;
  }
  return false;
}
