/** A function's value, first and second derivative at a point. */
export type Jet = readonly [number, number, number];

/** P₀ … Pₙ at ξ, by Bonnet's recurrence and P′ₖ₊₁ = ξP′ₖ + (k + 1)Pₖ. */
export function legendreJets(n: number, xi: number): Jet[] {
  const jets: Jet[] = [[1, 0, 0]];
  for (let k = 0; k < n; k++) {
    const [value, slope, curvature] = jets[k];
    const earlier = k > 0 ? jets[k - 1][0] : 0;
    jets.push([
      ((2 * k + 1) * xi * value - k * earlier) / (k + 1),
      xi * slope + (k + 1) * value,
      xi * curvature + (k + 2) * slope,
    ]);
  }
  return jets;
}

/** Enough for rounding, from the asymptotic first guess. */
const NEWTON_STEPS = 8;

/** The Gauss-Legendre rule on [−1, 1], with its points in increasing order. */
export function gaussRule(count: number): { point: number; weight: number }[] {
  return Array.from({ length: count }, (_, i) => {
    let point = -Math.cos((Math.PI * (i + 3 / 4)) / (count + 1 / 2));
    for (let step = 0; step < NEWTON_STEPS; step++) {
      const [value, slope] = legendreJets(count, point)[count];
      point -= value / slope;
    }
    const slope = legendreJets(count, point)[count][1];
    return { point, weight: 2 / ((1 - point ** 2) * slope ** 2) };
  });
}
