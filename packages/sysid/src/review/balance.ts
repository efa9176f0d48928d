import type { Recording } from '@nagumo/core';
import { sum } from '../statistics.js';

/** The two sides of x″ − (growth + saturation·x²)x′ + ω²x = √(2·noise) η. */
export interface Balance {
  /** The mean size of the left side. For white η it grows as the root of the sampling rate. */
  readonly leftSide: number;
  /** √(2·noise). */
  readonly forcing: number;
}

/** Part of a long record gives the mean well enough. A prime step seldom keeps time with the period. */
const LONG_RECORD = 100_000;
const SPARSE_STEP = 13;

/** By central differences that are exact for a sinusoid of the frequency ω, about the mean. */
export function balanceOf(
  { samples, rate }: Recording,
  omega: number,
  [growth, saturation, noise]: readonly number[],
): Balance {
  const mean = sum(samples) / samples.length;
  const cos = Math.cos(omega / rate);
  const perStep = omega / Math.sin(omega / rate);
  const step = samples.length > LONG_RECORD ? SPARSE_STEP : 1;
  const count = Math.ceil((samples.length - 2) / step);
  let total = 0;
  for (let i = 1; i < samples.length - 1; i += step) {
    const before = samples[i - 1] - mean;
    const x = samples[i] - mean;
    const after = samples[i + 1] - mean;
    const velocity = (perStep * (after - before)) / 2;
    const undamped = perStep * rate * (after - 2 * cos * x + before);
    total += Math.abs(undamped - (growth + saturation * x * x) * velocity);
  }
  return { leftSide: total / count, forcing: Math.sqrt(2 * noise) };
}
