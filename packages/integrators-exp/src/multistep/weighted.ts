// A share w₁ of IIF2, and as much w₂(z) of an explicit scheme as preserves fixed points
// (Nie, Zhang and Zhao 2006).
import type { ModeFunction } from '@nagumo/numerics/internal';
import type { MultistepScheme } from './scheme.js';

/** W(α) = (2/α) tanh(α/2): the largest w₁ that keeps w₂ ≥ 0 in a mode with z = −α. */
export function weightBound(alpha: number): number {
  return alpha === 0 ? 1 : (2 / alpha) * Math.tanh(alpha / 2);
}

/** `explicitPart` gives the factors of Nₙ and Nₙ₋₁, whose sum must be `missing`. */
function weighted(
  w1: number,
  explicitPart: (missing: ModeFunction, phis: readonly ModeFunction[]) => ModeFunction[],
): MultistepScheme {
  return {
    order: 2,
    implicit: w1 / 2,
    keepsFixedPoints: true,
    known: { propagator: { u: 1, n1: w1 / 2 }, present: { n1: 1 }, earlier: { n2: 1 } },
    coefficients(z) {
      const phis = z.phis(2);
      const [propagator, phi1] = phis;
      // A constant N must be multiplied by φ₁, of which IIF2 supplies w₁(E + 1)/2.
      const missing = phi1.plus(propagator.plus(1), -w1 / 2);
      const [present, earlier] = explicitPart(missing, phis);
      return { propagator, present, earlier };
    },
  };
}

/** With ETD2: w₂[(φ₁ + φ₂)Nₙ − φ₂Nₙ₋₁], where w₂ = 1 − w₁(E + 1)/(2φ₁). */
export const iifEtd = (w1: number): MultistepScheme =>
  weighted(w1, (missing, [, phi1, phi2]) => {
    const w2 = missing.times(phi1.inverse());
    return [w2.times(phi1.plus(phi2)), w2.times(phi2).times(-1)];
  });

/** With IF-AB2: w₂E[3Nₙ − E Nₙ₋₁]/2. w₂ alone grows as e⁻ᶻ, so only w₂E is ever formed. */
export const iifIf = (w1: number): MultistepScheme =>
  weighted(w1, (missing, [propagator]) => {
    const halfW2E = missing.times(propagator.times(-1).plus(3).inverse());
    return [halfW2E.times(3), halfW2E.times(propagator).times(-1)];
  });
