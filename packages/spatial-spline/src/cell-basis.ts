import { legendreJets, type Jet } from '@nagumo/numerics/internal';

/** The cubic that has the value 1, or the slope 1, at the end ξ = ±1, and the other three data 0. */
function hermiteJets(end: number, xi: number): [value: Jet, slope: Jet] {
  const s = end * xi;
  return [
    [(2 + 3 * s - s ** 3) / 4, (3 * end * (1 - s * s)) / 4, (-3 * s) / 2],
    [(end * (s ** 3 + s * s - s - 1)) / 4, (3 * s * s + 2 * s - 1) / 4, (end * (3 * s + 1)) / 2],
  ];
}

/** Pₖ integrated twice, for k ≥ 2. It vanishes at both ends with its slope. */
function bubbleJet(k: number, legendre: readonly Jet[]): Jet {
  const integral = (n: number): number => (legendre[n + 1][0] - legendre[n - 1][0]) / (2 * n + 1);
  const scale = k * k; // keeps its size near 1
  const value = (integral(k + 1) - integral(k - 1)) / (2 * k + 1);
  return [scale * value, scale * integral(k), scale * legendre[k][0]];
}

/**
 * The polynomials of a degree on [−1, 1], in the order: value and slope at the lower end, the
 * bubbles, value and slope at the upper end. Cells that share their end data join with one slope.
 */
export function cellBasis(degree: number, xi: number): Jet[] {
  const legendre = legendreJets(degree, xi);
  const bubbles = Array.from({ length: degree - 3 }, (_, i) => bubbleJet(i + 2, legendre));
  return [...hermiteJets(-1, xi), ...bubbles, ...hermiteJets(1, xi)];
}
