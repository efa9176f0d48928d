// Linear multistep formulas: Σ αⱼ yₙ₊ⱼ = h Σ βⱼ fₙ₊ⱼ, for j = 0 … k.
import { NagumoError, type OptionSpec, type Problem } from '@nagumo/core';
import { eigenvalues } from './matrices.js';

export interface Multistep {
  /** From the oldest point to the newest, scaled so that the last α is 1. */
  readonly alpha: readonly number[];
  readonly beta: readonly number[];
  readonly order: number;
}

/** α, then β, each over a common denominator. */
const COEFFICIENTS: Readonly<Record<string, readonly number[]>> = {
  bdf1: [-1, 1, /**/ 0, 1],
  bdf2: [1, -4, 3, /**/ 0, 0, 2],
  bdf3: [-2, 9, -18, 11, /**/ 0, 0, 0, 6],
  bdf4: [3, -16, 36, -48, 25, /**/ 0, 0, 0, 0, 12],
  trapezoid: [-2, 2, /**/ 1, 1],
  'adams-moulton3': [0, -12, 12, /**/ -1, 8, 5],
  'adams-moulton4': [0, 0, -24, 24, /**/ 1, -5, 19, 9],
};

const DEFAULT_FORMULA = 'bdf2';

export const multistepOptions: Readonly<Record<string, OptionSpec>> = {
  multistep: {
    summary: 'the formula under waveform relaxation',
    takes: Object.keys(COEFFICIENTS),
  },
  'multistep-coefficients': {
    summary: 'a formula of your own: each α from the oldest, then each β',
    takes: 'list of numbers',
  },
};

const ROUNDING = 1e-9;

/** The highest degree of polynomial for which Σ αⱼ p(j) = Σ βⱼ p′(j); −1 if there is none. */
function orderOf(alpha: readonly number[], beta: readonly number[]): number {
  for (let degree = 0; ; degree++) {
    let [defect, size] = [0, 0];
    alpha.forEach((a, j) => {
      const slope = degree === 0 ? 0 : degree * j ** (degree - 1);
      defect += a * j ** degree - beta[j] * slope;
      size += Math.abs(a) * j ** degree;
    });
    if (Math.abs(defect) > ROUNDING * size || degree > 2 * alpha.length) return degree - 1;
  }
}

/** Dahlquist's condition: the roots of Σ αⱼ ζʲ lie in the unit disc, and those on its edge are simple. */
function isZeroStable(alpha: readonly number[]): boolean {
  const past = alpha.slice(0, -1);
  const companion = past.map((_, row) =>
    past.map((a, column) => (row === past.length - 1 ? -a : Number(column === row + 1))),
  );
  const roots = eigenvalues(companion);
  const outer = roots.filter(({ real, imaginary }) => Math.hypot(real, imaginary) > 1 - 1e-6);
  return outer.every(
    (root) =>
      Math.hypot(root.real, root.imaginary) < 1 + ROUNDING &&
      outer.every(
        (other) =>
          other === root ||
          Math.hypot(root.real - other.real, root.imaginary - other.imaginary) > 1e-5,
      ),
  );
}

function fromCoefficients(coefficients: readonly number[]): Multistep {
  const points = coefficients.length / 2;
  const scaled = coefficients.map((value) => value / coefficients[points - 1]);
  const [alpha, beta] = [scaled.slice(0, points), scaled.slice(points)];
  return { alpha, beta, order: orderOf(alpha, beta) };
}

export const implicitEuler = (): Multistep => fromCoefficients(COEFFICIENTS.bdf1);

/** The problem's formula, or why it cannot be used. */
export function multistepOf({ solver }: Problem): Multistep | string {
  const own = solver['multistep-coefficients'];
  if (typeof own !== 'object') {
    return fromCoefficients(COEFFICIENTS[String(solver.multistep ?? DEFAULT_FORMULA)]);
  }
  if (solver.multistep !== undefined) return 'takes multistep or multistep-coefficients, not both';
  if (own.length < 4 || own.length % 2 === 1 || own[own.length / 2 - 1] === 0) {
    return 'needs multistep-coefficients α₀ … αₖ, β₀ … βₖ, with k ≥ 1 and αₖ ≠ 0';
  }
  const formula = fromCoefficients(own);
  if (formula.order < 1) return 'needs multistep-coefficients that are exact for y = 1 and y = t';
  if (!isZeroStable(formula.alpha)) return 'needs multistep-coefficients that are zero-stable';
  return formula;
}

/** For a problem that has passed its check. */
export function usableMultistep(problem: Problem): Multistep {
  const formula = multistepOf(problem);
  if (typeof formula === 'string') throw new NagumoError('input', `Relaxation ${formula}.`);
  return formula;
}
