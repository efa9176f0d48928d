/** erf x = (2/√π) e^(−x²) Σ 2ⁿ x²ⁿ⁺¹/(2n + 1)!!, a series without cancellation. */
export function erf(x: number): number {
  if (!(Math.abs(x) < 6)) return Math.sign(x); // 1 − erf 6 is below the rounding error
  const square = x * x;
  let sum = x;
  for (let n = 1, term = x; Math.abs(term) > 1e-17 * Math.abs(sum); n++) {
    term *= (2 * square) / (2 * n + 1);
    sum += term;
  }
  const value = (2 / Math.sqrt(Math.PI)) * Math.exp(-square) * sum;
  return Math.max(-1, Math.min(1, value));
}
