/** B₂ₙ/(2n(2n − 1)), the coefficients of Stirling's series. */
const STIRLING = [1 / 12, -1 / 360, 1 / 1260, -1 / 1680, 1 / 1188];

/** Γ(x) for x > 0, to about 1e-14. The series is summed at 15 or above. */
export function gamma(x: number): number {
  if (x < 15) return gamma(x + 1) / x;
  const series = STIRLING.reduce((sum, c, n) => sum + c / x ** (2 * n + 1), 0);
  return Math.sqrt((2 * Math.PI) / x) * (x / Math.E) ** x * Math.exp(series);
}
