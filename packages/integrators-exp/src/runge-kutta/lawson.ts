import type { OperatorFunction, Tableau } from '@nagumo/numerics';
import type { Coefficients, Scheme, Sum } from './scheme.js';

/**
 * Lawson's integrating-factor form of an explicit Runge-Kutta method:
 *
 *     Yᵢ = exp(cᵢz) u + h Σ aᵢⱼ exp((cᵢ − cⱼ)z) N(Yⱼ)
 *
 * No exponent is positive unless the nodes are out of order. It moves fixed points.
 */
export function lawson({ order, a, b, c, embedded }: Tableau): Scheme {
  /** By name: the fraction of z in the exponent, and whether a factor h stands in front. */
  const factors = new Map<string, { fraction: number; withStep: boolean }>();
  function factorName(fraction: number, withStep: boolean): string {
    const name = `${withStep ? 'h ' : ''}exp(${fraction.toFixed(12)} z)`;
    factors.set(name, { fraction, withStep });
    return name;
  }

  function slopeSum(node: number, weights: readonly number[]): Sum {
    const sum: Record<string, Record<string, number>> = {};
    weights.forEach((weight, j) => {
      if (weight !== 0) (sum[factorName(node - c[j], true)] ??= {})[`n${j + 1}`] = weight;
    });
    return sum;
  }
  const stateAt = (node: number, weights: readonly number[]): Sum => ({
    [factorName(node, false)]: { u: 1 },
    ...slopeSum(node, weights),
  });

  const coefficients: Coefficients = (z, h) => {
    const values: Record<string, OperatorFunction> = {};
    for (const [name, { fraction, withStep }] of factors) {
      values[name] = z
        .times(fraction)
        .exp()
        .times(withStep ? h : 1);
    }
    return values;
  };

  const stages = a.slice(1).map((row, i) => ({ node: c[i + 1], sum: stateAt(c[i + 1], row) }));
  const neededForResult = b.findLastIndex((weight) => weight !== 0);
  return {
    order,
    coefficients,
    stages: stages.slice(0, neededForResult),
    result: stateAt(1, b),
    estimate: embedded && {
      order,
      coefficients: () => ({}),
      stages: stages.slice(neededForResult),
      error: slopeSum(
        1,
        b.map((weight, j) => weight - embedded[j]),
      ),
    },
  };
}
