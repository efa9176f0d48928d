// φ₀(z) = eᶻ and φₖ₊₁(z) = (φₖ(z) − 1/k!)/z, so that φₖ(z) = Σ zⁿ/(n + k)!.
import { identityInto, multiplyInto } from './small-matrix.js';

export const INVERSE_FACTORIALS = [1];
for (let n = 1; n <= 40; n++) INVERSE_FACTORIALS.push(INVERSE_FACTORIALS[n - 1] / n);

/** For |z| ≤ 2 the series' remainder after this many terms is below the rounding error. */
const SCALAR_TERMS = 24;
/** The same for a matrix of norm 1. */
export const MATRIX_TERMS = 18;

/** Fills `phis` with φ₀(z), φ₁(z), … Near 0, where the recurrence cancels, it runs downwards. */
export function scalarPhis(z: number, phis: Float64Array): void {
  const highest = phis.length - 1;
  phis[0] = Math.exp(z);
  if (Math.abs(z) > 2) {
    for (let k = 0; k < highest; k++) phis[k + 1] = (phis[k] - INVERSE_FACTORIALS[k]) / z;
    return;
  }
  let tail = 0;
  for (let k = highest + SCALAR_TERMS; k > 0; k--) {
    tail = INVERSE_FACTORIALS[k] + z * tail;
    if (k <= highest) phis[k] = tail;
  }
}

/**
 * φ₀(Z), φ₁(Z), … of a small matrix, which need not be diagonalisable. It sums the series for
 * Z/2ˢ, and doubles s times by φₖ(2Z) = 2⁻ᵏ [φ₀(Z) φₖ(Z) + Σⱼ₌₁ᵏ φⱼ(Z)/(k − j)!].
 */
export function matrixPhis(width: number, highest: number): (z: Float64Array) => Float64Array[] {
  const entries = width * width;
  const phis = Array.from({ length: highest + 1 }, () => new Float64Array(entries));
  const [scaled, tail, work] = [0, 1, 2].map(() => new Float64Array(entries));

  function sumSeries(): void {
    identityInto(tail, width, INVERSE_FACTORIALS[highest + MATRIX_TERMS]);
    for (let k = highest + MATRIX_TERMS - 1; k >= 0; k--) {
      multiplyInto(work, scaled, tail, width);
      tail.set(work);
      for (let i = 0; i < width; i++) tail[i * width + i] += INVERSE_FACTORIALS[k];
      if (k <= highest) phis[k].set(tail);
    }
  }

  function double(): void {
    for (let k = highest; k >= 0; k--) {
      multiplyInto(work, phis[0], phis[k], width);
      for (let j = 1; j <= k; j++) {
        for (let e = 0; e < entries; e++) work[e] += INVERSE_FACTORIALS[k - j] * phis[j][e];
      }
      for (let e = 0; e < entries; e++) phis[k][e] = work[e] / 2 ** k;
    }
  }

  return (z) => {
    let norm = 0;
    for (let e = 0; e < entries; e++) norm += z[e] * z[e];
    const halvings = Number.isFinite(norm) ? Math.max(0, Math.ceil(Math.log2(norm) / 2)) : 0;
    for (let e = 0; e < entries; e++) scaled[e] = z[e] / 2 ** halvings;
    sumSeries();
    for (let s = 0; s < halvings; s++) double();
    return phis;
  };
}
