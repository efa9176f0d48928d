// D'Ambrosio, Moccaldi and Paternoster (2018): γ(μh)·δ²/h² is exact on 1, x, sin μx and cos μx.
// γ(z) = ((z/2)/sin(z/2))² is their z²/(2(1 − cos z)) without its cancellation near 0.
import type { Expression } from '@nagumo/core';
import { apply, constant, divide, evaluate, multiply } from '@nagumo/equations';
import type { Scheme } from '../scheme.js';

/** γ(π), for the shortest wave of the grid. Beyond it lie the poles of γ. */
export const LARGEST_GAIN = (Math.PI / 2) ** 2;

/** γ(z), with |z| held to π at most. */
export function gainOf(z: Expression): Expression {
  const half = multiply(1 / 2, apply('min', apply('abs', z), Math.PI));
  const ratio = divide(half, apply('sin', half));
  return apply('if', apply('less', half, 1e-9), 1, multiply(ratio, ratio));
}

/** What a fixed μ multiplies the difference for a derivative of this order by. */
export function fixedGain({ wavenumbers, spacing }: Scheme, axis: number, order: number): number {
  if (!wavenumbers || order !== 2) return 1;
  return evaluate(gainOf(constant(wavenumbers[axis] * spacing[axis])), {});
}
