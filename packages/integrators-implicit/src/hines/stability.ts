/** Hanke's (2018) test system x′ = μx + ay, y′ = bx + λy, with μ, λ < 0 and ab < μλ. */
export interface TwoBlockSystem {
  readonly mu: number;
  readonly lambda: number;
  readonly a: number;
  readonly b: number;
}

/**
 * The longest stable step on that system. Coupling that feeds back negatively (ab < 0) limits
 * Hines' method to h < 2/√(−ab), and Strang's splitting to −ab/(μλ) < coth(h|μ|/2) coth(h|λ|/2).
 */
export function twoBlockStepLimit(
  { mu, lambda, a, b }: TwoBlockSystem,
  method: 'hines' | 'strang',
): number {
  if (!(mu < 0 && lambda < 0 && a * b < mu * lambda)) {
    throw new RangeError('The test system must be stable, with μ < 0, λ < 0 and ab < μλ.');
  }
  if (a * b >= 0) return Infinity;
  let stable = 2 / Math.sqrt(-a * b);
  if (method === 'hines') return stable;

  const feedback = (-a * b) / (mu * lambda);
  if (feedback <= 1) return Infinity;
  const isStable = (h: number): boolean =>
    feedback * Math.tanh((h * mu) / 2) * Math.tanh((h * lambda) / 2) < 1;
  let unstable = 2 * stable;
  while (isStable(unstable)) unstable *= 2;
  for (let halving = 0; halving < 100; halving++) {
    const middle = (stable + unstable) / 2;
    if (isStable(middle)) stable = middle;
    else unstable = middle;
  }
  return stable;
}
