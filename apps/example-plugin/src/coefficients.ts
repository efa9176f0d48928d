// The second-order Runge-Kutta-Chebyshev formulas (Sommeijer, Shampine and Verwer 1998). On y′ = λy,
// s stages multiply y by aₛ + bₛTₛ(w₀ + w₁hλ), where Tₛ is a Chebyshev polynomial.

/** It keeps that factor below about 0.95 inside the interval, and gives the region some width. */
const DAMPING = 2 / 13;

/** The method is stable for −β ≤ hλ ≤ 0, where β is a little over this many times s² − 1. */
const INTERVAL_PER_SQUARE = 0.653;

/** Rounding errors grow as s² within a step. */
export const MOST_STAGES = 500;

export const stabilityInterval = (stages: number): number =>
  INTERVAL_PER_SQUARE * (stages ** 2 - 1);

/** The fewest stages that are stable for a step times a spectral radius. */
export function stagesFor(stiffness: number): number {
  return Math.max(2, Math.ceil(Math.sqrt(1 + stiffness / INTERVAL_PER_SQUARE)));
}

/** Yⱼ = (1 − μ − ν)Y₀ + μYⱼ₋₁ + νYⱼ₋₂ + μ̃hf(t + ch, Yⱼ₋₁) + γ̃hf(t, Y₀). */
export interface StageWeights {
  readonly mu: number;
  readonly nu: number;
  readonly muTilde: number;
  readonly gammaTilde: number;
  readonly c: number;
}

export interface Scheme {
  /** Y₁ = Y₀ + first·hf(t, Y₀). */
  readonly first: number;
  /** For j = 2, …, s. */
  readonly later: readonly StageWeights[];
}

/** Tⱼ(x) and its first two derivatives, for j = 0, …, s. */
function chebyshev(s: number, x: number): Record<'T' | 'dT' | 'ddT', number[]> {
  const T = [1, x];
  const dT = [0, 1];
  const ddT = [0, 0];
  for (let j = 2; j <= s; j++) {
    T[j] = 2 * x * T[j - 1] - T[j - 2];
    dT[j] = 2 * x * dT[j - 1] - dT[j - 2] + 2 * T[j - 1];
    ddT[j] = 2 * x * ddT[j - 1] - ddT[j - 2] + 4 * dT[j - 1];
  }
  return { T, dT, ddT };
}

export function schemeOf(s: number): Scheme {
  const w0 = 1 + DAMPING / s ** 2;
  const { T, dT, ddT } = chebyshev(s, w0);
  const w1 = dT[s] / ddT[s];
  const b = (j: number): number => (j < 2 ? b(2) : ddT[j] / dT[j] ** 2);
  const a = (j: number): number => 1 - b(j) * T[j];
  const c = (j: number): number => w1 * b(j) * dT[j];

  const later: StageWeights[] = [];
  for (let j = 2; j <= s; j++) {
    const muTilde = (2 * w1 * b(j)) / b(j - 1);
    later.push({
      mu: (2 * w0 * b(j)) / b(j - 1),
      nu: -b(j) / b(j - 2),
      muTilde,
      gammaTilde: -a(j - 1) * muTilde,
      c: c(j - 1),
    });
  }
  return { first: c(1), later };
}
