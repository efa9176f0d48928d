// A 2×2 matrix is μI + M with M² = νI, so each function of it is aI + bM, and these multiply much
// as complex numbers do: (a, b)(c, d) = (ac + νbd, ad + bc).
import { INVERSE_FACTORIALS, MATRIX_TERMS } from './phi.js';

/** φ₀, φ₁, … of each 2×2 matrix in a list, by the series and doublings of `matrixPhis`. */
export function phisOfPairs(entries: Float64Array, highest: number): Float64Array[] {
  const results = Array.from({ length: highest + 1 }, () => new Float64Array(entries.length));
  const a = new Float64Array(highest + 1);
  const b = new Float64Array(highest + 1);

  /** Of scale·(μI + M). */
  function sumSeries(mu: number, nu: number, scale: number): void {
    let even = 0;
    let odd = 0;
    for (let k = highest + MATRIX_TERMS; k >= 0; k--) {
      const nextEven = INVERSE_FACTORIALS[k] + scale * (mu * even + nu * odd);
      odd = scale * (even + mu * odd);
      even = nextEven;
      if (k > highest) continue;
      a[k] = even;
      b[k] = odd;
    }
  }

  function double(nu: number): void {
    for (let k = highest; k >= 0; k--) {
      let even = a[0] * a[k] + nu * b[0] * b[k];
      let odd = a[0] * b[k] + b[0] * a[k];
      for (let j = 1; j <= k; j++) {
        even += INVERSE_FACTORIALS[k - j] * a[j];
        odd += INVERSE_FACTORIALS[k - j] * b[j];
      }
      a[k] = even / (1 << k);
      b[k] = odd / (1 << k);
    }
  }

  for (let start = 0; start < entries.length; start += 4) {
    const mu = (entries[start] + entries[start + 3]) / 2;
    const diagonal = (entries[start] - entries[start + 3]) / 2;
    const upper = entries[start + 1];
    const lower = entries[start + 2];
    const nu = diagonal * diagonal + upper * lower;
    const radius = Math.abs(mu) + Math.sqrt(Math.abs(nu));

    let scale = 1;
    while (radius * scale > 1 && radius < Infinity) scale /= 2;
    sumSeries(mu, nu, scale);
    for (; scale < 1; scale *= 2) double(nu);

    for (let k = 0; k <= highest; k++) {
      const result = results[k];
      result[start] = a[k] + b[k] * diagonal;
      result[start + 1] = b[k] * upper;
      result[start + 2] = b[k] * lower;
      result[start + 3] = a[k] - b[k] * diagonal;
    }
  }
  return results;
}
