// Adams methods applied to e^(−tL)v, after Nie, Zhang and Zhao (2006):
//
//     u⁺ = E u + h·a·N⁺ + h Σ aᵢ Eⁱ⁺¹ Nₙ₋ᵢ,   E = exp(hL)
//
// No function of L stands before N⁺, so the implicit ones are solved node by node.
import type { MultistepScheme } from './scheme.js';

function adams(order: number, implicit: number, past: readonly number[]): MultistepScheme {
  const known: Record<string, Record<string, number>> = { power1: { u: 1 } };
  past.forEach((weight, i) => ((known[`power${i + 1}`] ??= {})[`n${i + 1}`] = weight));
  return {
    order,
    implicit,
    known,
    coefficients(z) {
      const power1 = z.exp();
      const power2 = power1.times(power1);
      return { power1, power2, power3: power2.times(power1), power4: power2.times(power2) };
    },
  };
}

/** The Adams-Moulton weights. */
export const iif1 = adams(1, 1, []);
export const iif2 = adams(2, 1 / 2, [1 / 2]);
export const iif3 = adams(3, 5 / 12, [8 / 12, -1 / 12]);
export const iif4 = adams(4, 9 / 24, [19 / 24, -5 / 24, 1 / 24]);

/** The Adams-Bashforth weights. */
export const ifAb2 = adams(2, 0, [3 / 2, -1 / 2]);
export const ifAb3 = adams(3, 0, [23 / 12, -16 / 12, 5 / 12]);
export const ifAb4 = adams(4, 0, [55 / 24, -59 / 24, 37 / 24, -9 / 24]);
