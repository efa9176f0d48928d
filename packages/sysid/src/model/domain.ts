import { NagumoError } from '@nagumo/core';
import { sum, type Extent } from '../statistics.js';
import type { Process } from './finite-lag.js';
import { Generator } from './generator.js';

/** Beyond the data on each side, as a share of their range. */
const MARGIN = 0.25;
const TRIAL_CELLS = 64;

/** The data's range with margins, as far as the model is a diffusion there. */
export function domainFor(
  { sample, isAmplitude }: Process,
  theta: readonly number[],
  { least, most }: Extent,
): [number, number] {
  const holdsOn = (lower: number, upper: number): boolean =>
    new Generator(sample, [lower, upper], TRIAL_CELLS).assemble(theta);
  if (!holdsOn(least, most)) {
    const reason = 'The first estimate gives no positive diffusion and finite drift over the data.';
    const remedy = 'Check the formulas, and give first guesses with --guess.';
    throw new NagumoError('computation', reason, { remedy });
  }
  /** Bisects for the place where the model ends, as a diffusion of x(1 − x) does at 1. */
  function reach(from: number, to: number): number {
    const holdsTo = (end: number): boolean => holdsOn(Math.min(from, end), Math.max(from, end));
    if (holdsTo(to)) return to;
    let [good, bad] = [from, to];
    for (let halving = 0; halving < 12; halving++) {
      const middle = (good + bad) / 2;
      if (holdsTo(middle)) good = middle;
      else bad = middle;
    }
    return from + (good - from) * (1 - 1 / TRIAL_CELLS);
  }
  const margin = MARGIN * (most - least);
  const lowest = isAmplitude ? Math.max(0, least - margin) : least - margin;
  return [reach(least, lowest), reach(most, most + margin)];
}

/** The stationary density at the centres of a fine grid. */
export function stationaryDensity(
  { sample }: Process,
  theta: readonly number[],
  domain: readonly [number, number],
): { points: Float64Array; values: Float64Array } {
  const generator = new Generator(sample, domain, 200);
  const { logDensity, centres, width } = generator;
  if (!generator.assemble(theta)) return { points: centres, values: centres.map(() => NaN) };
  const highest = Math.max(...logDensity);
  const shape = logDensity.map((value) => Math.exp(value - highest));
  const mass = width * sum(shape);
  return { points: centres, values: shape.map((value) => value / mass) };
}
