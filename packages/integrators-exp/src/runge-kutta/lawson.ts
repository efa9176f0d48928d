import type { Tableau } from '@nagumo/numerics';
import type { Sum } from '../sums.js';
import type { Coefficients, Scheme } from './scheme.js';

/**
 * Lawson's integrating-factor form of an explicit Runge-Kutta method:
 *
 *     Yᵢ = exp(cᵢz) u + h Σ aᵢⱼ exp((cᵢ − cⱼ)z) N(Yⱼ)
 *
 * No exponent is positive unless the nodes are out of order. It moves fixed points.
 */
export function lawson({ order, a, b, c, embedded }: Tableau): Scheme {
  /** By name, the fraction of z in the exponent. */
  const fractions = new Map<string, number>();

  /** exp(node·z) u, if wanted, plus h Σ weights[j] exp((node − cⱼ)z) nⱼ. */
  function sumAt(node: number, weights: readonly number[], withState = true): Sum {
    const sum: Record<string, Record<string, number>> = {};
    const include = (fraction: number, vector: string, weight: number): void => {
      const name = `exp(${fraction.toFixed(14)} z)`;
      fractions.set(name, fraction);
      (sum[name] ??= {})[vector] = weight;
    };
    if (withState) include(node, 'u', 1);
    weights.forEach((weight, j) => {
      if (weight !== 0) include(node - c[j], `n${j + 1}`, weight);
    });
    return sum;
  }

  const coefficients: Coefficients = (z) =>
    Object.fromEntries([...fractions].map(([name, fraction]) => [name, z.times(fraction).exp()]));

  const stages = a.slice(1).map((row, i) => ({ node: c[i + 1], sum: sumAt(c[i + 1], row) }));
  const neededForResult = b.findLastIndex((weight) => weight !== 0);
  return {
    order,
    coefficients,
    stages: stages.slice(0, neededForResult),
    result: sumAt(1, b),
    estimate: embedded && {
      order,
      stages: stages.slice(neededForResult),
      error: sumAt(
        1,
        b.map((weight, j) => weight - embedded[j]),
        false,
      ),
    },
  };
}
