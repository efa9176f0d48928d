// The sampling rate behind time stamps that may be rounded, and the faults that they show.
import { NagumoError, rounded } from '@nagumo/core';

export interface Timing {
  readonly interval: number;
  readonly warnings: readonly string[];
}

/** Shares of the interval by which stamps may stray, beyond their rounding. */
const UNREMARKED_JITTER = 0.02;
const MOST_JITTER = 0.1;
/** Steps of another length are gaps if they are as rare as this, and not the work of rounding. */
const RARE = 0.005;

/** Some thousands of indices, from the start, the middle and the end. */
function spotChecks(count: number): number[] {
  const run = Math.min(count, 1000);
  const starts = [0, (count - run) >> 1, count - run];
  return starts.flatMap((first) => Array.from({ length: run }, (_, k) => first + k));
}

/** How far rounding can have moved a stamp: to some decimals, to some digits, or to single precision. */
function roundingOf(stamps: Float64Array): (stamp: number) => number {
  const checked = spotChecks(stamps.length).map((index) => stamps[index]);
  let finestPlace = Infinity;
  let mostDigits = 1;
  for (const stamp of checked.filter(Boolean)) {
    // Fifteen digits leave out the error of a product such as 3 × 0.1.
    const shortest = Number(Math.abs(stamp).toPrecision(15)).toExponential();
    const [mantissa, exponent] = shortest.replace('.', '').split('e');
    mostDigits = Math.max(mostDigits, mantissa.length);
    finestPlace = Math.min(finestPlace, Number(exponent) - mantissa.length + 1);
  }
  function decimal(stamp: number): number {
    const lastDigit = Math.floor(Math.log10(Math.abs(stamp))) - mostDigits + 1;
    return 10 ** Math.max(finestPlace, lastDigit) / 2;
  }
  const isSingle = checked.every((stamp) => Math.abs(Math.fround(stamp) - stamp) <= decimal(stamp));
  return (stamp) => decimal(stamp) + (isSingle ? 2 ** -23 : 2 ** -52) * Math.abs(stamp);
}

/** The least-squares line through the stamps, which averages their rounding away. */
function lineThrough(stamps: Float64Array): { interval: number; start: number } {
  const count = stamps.length;
  const middle = (count - 1) / 2;
  const rough = (stamps[count - 1] - stamps[0]) / (count - 1);
  let total = 0;
  let moment = 0;
  for (let i = 0; i < count; i++) {
    const excess = stamps[i] - stamps[0] - i * rough;
    total += excess;
    moment += (i - middle) * excess;
  }
  const tilt = (12 * moment) / (count * (count * count - 1));
  return { interval: rough + tilt, start: stamps[0] + total / count - tilt * middle };
}

/** The median step, or if most stamps repeat, the mean. */
function usualStep(stamps: Float64Array): number {
  const steps = spotChecks(stamps.length - 1).map((i) => stamps[i + 1] - stamps[i]);
  const median = steps.sort((a, b) => a - b)[steps.length >> 1];
  return median > 0 ? median : (stamps[stamps.length - 1] - stamps[0]) / (stamps.length - 1);
}

/** The steps that differ from the usual one by over half of it, and by more than `slack`. */
function oddSteps(
  stamps: Float64Array,
  usual: number,
  slack: (stamp: number) => number,
): { count: number; first: number } {
  let count = 0;
  let first = 0;
  for (let i = 1; i < stamps.length; i++) {
    const excess = Math.abs(stamps[i] - stamps[i - 1] - usual);
    if (excess <= 0.5 * usual || excess <= slack(stamps[i])) continue;
    if (count++ === 0) first = i;
  }
  return { count, first };
}

export function timingOf(
  path: string,
  stamps: Float64Array,
  placeOf: (index: number) => string,
): Timing {
  const rounding = roundingOf(stamps);
  const usual = usualStep(stamps);
  function breakAt({ count, first }: ReturnType<typeof oddSteps>): NagumoError {
    const [before, after] = [stamps[first - 1], stamps[first]];
    const fault = after > before ? 'has a gap' : 'is unevenly sampled';
    const verb = after > before ? 'jumps' : after < before ? 'goes back' : 'repeats,';
    const others = count > 1 ? ` There are ${count} such places.` : '';
    const reason =
      `${path} ${fault} at ${placeOf(first)}: the time ${verb} from ${before} to ${after}, ` +
      `and its usual step is ${rounded(usual, 4)}.${others}`;
    return new NagumoError('input', reason, { remedy: 'Save an unbroken stretch of it.' });
  }

  // Where stamps are rounded to just the interval, only its rarity tells a lost sample.
  const coarseRounding = (stamp: number): number =>
    2 * rounding(stamp) > 1.2 * usual ? 2 * rounding(stamp) : 0;
  const odd = oddSteps(stamps, usual, coarseRounding);
  const isRare = odd.count <= Math.max(1, RARE * stamps.length);
  const isRounded = 2 * rounding(stamps[odd.first]) > 0.4 * usual;
  const isExact = Math.abs(usual / (2 * rounding(stamps[odd.first])) - 1) < 0.2;
  if (odd.count > 0 && isRare && (!isRounded || isExact)) throw breakAt(odd);

  const { interval, start } = lineThrough(stamps);
  let worst = { index: 0, jitter: 0 };
  for (let i = 0; i < stamps.length; i++) {
    const distance = Math.abs(stamps[i] - start - i * interval);
    if (distance <= Math.max(UNREMARKED_JITTER, worst.jitter) * interval) continue;
    const jitter = (distance - 1.05 * rounding(stamps[i])) / interval;
    if (jitter > worst.jitter) worst = { index: i, jitter };
  }
  const finding =
    `the time at ${placeOf(worst.index)} lies ${rounded(worst.jitter)} of a step from where ` +
    `even steps of ${rounded(interval, 4)} would put it`;
  if (interval > 0 && worst.jitter <= MOST_JITTER) {
    const warning = `${path} is a little unevenly sampled: ${finding}. It is taken as even.`;
    return { interval, warnings: worst.jitter > UNREMARKED_JITTER ? [warning] : [] };
  }
  const breaks = oddSteps(stamps, usual, (stamp) => 2.1 * rounding(stamp));
  if (breaks.count > 0 && breaks.count < 0.05 * stamps.length) throw breakAt(breaks);
  const remedy = 'Resample it at even steps.';
  throw new NagumoError('input', `${path} is unevenly sampled: ${finding}.`, { remedy });
}
