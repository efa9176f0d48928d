import type { Memory, RightHandSide, System } from '@nagumo/core';

/** The iteration approaches the radius from below. */
const SAFETY = 1.2;
const SETTLED = 0.01;
const MOST_ITERATIONS = 20;
/** The share of roughness in each start, so that a mode that has died out can come back. */
const ROUGHNESS = 0.1;

function norm(vector: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < vector.length; i++) sum += vector[i] ** 2;
  return Math.sqrt(sum);
}

/** Estimates the spectral radius of f's Jacobian J by the power method, on differences of f. */
export class SpectralRadius {
  /** The last iterate, of length 1, from which the next estimate starts. */
  private readonly direction: Float64Array;
  private readonly nearby: Float64Array;

  constructor(
    system: System,
    private readonly rhs: RightHandSide,
  ) {
    this.direction = system.createState();
    this.nearby = system.createState();
  }

  forget(): void {
    this.direction.fill(0);
  }

  remember(memory: Memory): void {
    memory.keep({ direction: this.direction });
  }

  /** At y, where f is `slope`. NaN if f is not finite nearby. */
  estimate(t: number, y: Float64Array, slope: Float64Array): number {
    const { direction, nearby } = this;
    this.roughen();
    const distance = Math.sqrt(Number.EPSILON) * (1 + norm(y));
    let [growth, earlier] = [0, 0];
    for (let iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
      // Jv ≈ (f(y + δv) − f(y))/δ
      for (let i = 0; i < y.length; i++) nearby[i] = y[i] + distance * direction[i];
      this.rhs.evaluate(t, nearby, direction);
      for (let i = 0; i < y.length; i++) direction[i] -= slope[i];
      earlier = growth;
      growth = this.normalise() / distance;
      if (!Number.isFinite(growth)) return NaN;
      if (growth === 0 || Math.abs(growth - earlier) <= SETTLED * growth) break;
    }
    // With a complex pair of eigenvalues the growth never settles, but swings about the radius.
    return SAFETY * Math.max(growth, earlier);
  }

  /** sin(i²) holds every mode, and is the same in each run. */
  private roughen(): void {
    const { direction } = this;
    const amplitude = ROUGHNESS / Math.sqrt(direction.length);
    for (let i = 0; i < direction.length; i++) direction[i] += amplitude * Math.sin((i + 1) ** 2);
    this.normalise();
  }

  /** Returns the length that the direction had. */
  private normalise(): number {
    const { direction } = this;
    const length = norm(direction);
    if (length === 0 || !Number.isFinite(length)) this.forget();
    else for (let i = 0; i < direction.length; i++) direction[i] /= length;
    return length;
  }
}
