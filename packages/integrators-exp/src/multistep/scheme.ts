import type { ModeFunctions } from '@nagumo/numerics/internal';
import type { Sum } from '../sums.js';

/**
 * A linear method for v′ = Lv + N(t, v) whose coefficients are functions of L:
 *
 *     u⁺ = known + h·A·N(t + h, u⁺)
 *
 * `known` is formed from the state `u` and the values of N: `n1` at it, `n2` a step earlier, …
 */
export interface MultistepScheme {
  readonly order: number;
  readonly coefficients: ModeFunctions;
  readonly known: Sum;
  /** A. A number leaves each node on its own. The name of a coefficient couples the nodes. */
  readonly implicit: number | string;
  /** It preserves fixed points, and so must its first steps. */
  readonly keepsFixedPoints?: boolean;
}

/** How many values of N it stores. Up to 1, it is a one-step method. */
export function depthOf({ known }: MultistepScheme): number {
  const names = new Set(Object.values(known).flatMap(Object.keys));
  return names.size - 1;
}
