import { operations } from '@nagumo/equations/internal';

/** Beyond this many standard deviations a Gaussian holds less than 1e-9 of its weight. */
export const REACH = 6;

export function normalDensity(z: number): number {
  return Math.exp((-z * z) / 2) / Math.sqrt(2 * Math.PI);
}

const TABLE_REACH = 8;
const NODES_PER_UNIT = 128;

/** For each interval of a table, the four coefficients of Hermite's cubic for Φ. */
function tabulate(): Float64Array {
  const h = 1 / NODES_PER_UNIT;
  const nodes = Array.from({ length: 2 * TABLE_REACH * NODES_PER_UNIT + 2 }, (_, k) => {
    const z = k * h - TABLE_REACH;
    return { value: (1 + operations.erf(z / Math.SQRT2)) / 2, slope: h * normalDensity(z) };
  });
  const coefficients = nodes.slice(1).flatMap((right, k) => {
    const left = nodes[k];
    const rise = right.value - left.value;
    const quadratic = 3 * rise - 2 * left.slope - right.slope;
    const cubic = left.slope + right.slope - 2 * rise;
    return [left.value, left.slope, quadratic, cubic];
  });
  return Float64Array.from(coefficients);
}

let cubics: Float64Array | undefined;

/** Φ(z), to 1e-11. The densities of one run need it some 10⁸ times, hence the table. */
export function normalShare(z: number): number {
  if (Math.abs(z) >= TABLE_REACH) return z > 0 ? 1 : 0;
  const c = (cubics ??= tabulate());
  const place = (z + TABLE_REACH) * NODES_PER_UNIT;
  const interval = place | 0;
  const s = place - interval;
  const k = 4 * interval;
  return c[k] + s * (c[k + 1] + s * (c[k + 2] + s * c[k + 3]));
}

/** (value − mean)/deviation. Without spread, all the weight counts as above a value that it equals. */
export function standardised(value: number, mean: number, deviation: number): number {
  if (deviation > 0) return (value - mean) / deviation;
  return value > mean ? Infinity : -Infinity;
}

const ANGLES = 8;

/**
 * P(Z₁ < a and Z₂ ≥ b) for standard normals whose correlation is √(1 − sine²). It is Φ(a) − Φ(b), if
 * that is positive, plus the integral of their joint density at (a, b) over the correlation up to 1.
 */
export function crossingShare(a: number, b: number, sine: number): number {
  if (a < -REACH || b > REACH) return 0;
  const net = a > b ? normalShare(a) - normalShare(b) : 0;
  if (a > REACH || b < -REACH || Math.abs(a - b) >= REACH * sine) return net;
  const angle = Math.asin(sine);
  let sum = 0;
  for (let k = 0; k < ANGLES; k++) {
    const cosine = Math.cos(((k + 0.5) / ANGLES) * angle);
    const twiceSineSquared = Math.max(1 - cosine * cosine, 1e-300) * 2;
    sum += Math.exp(-((a - b) ** 2) / twiceSineSquared - (a * b) / (1 + cosine));
  }
  return net + (sum * angle) / (2 * Math.PI * ANGLES);
}
