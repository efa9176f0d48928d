import type { Graph, Vector } from '../graph.js';
import { EXPONENT_BIAS, FRACTION_BITS, LN2_HIGH, LN2_LOW, ROUNDER } from './constants.js';

/** P in r/(eʳ − 1) = 1 − r/2 + r²P(r²): a Chebyshev fit for |r| ≤ ½ ln 2, within 3e-17. */
const BERNOULLI_TAIL = [
  0.0833333333333333, -0.0013888888888779706, 3.306878234569003e-5, -8.267028092361653e-7,
  2.0717918743559923e-8,
];

/** Beyond these, eˣ is 0 and eˣ/2 is infinite. */
const LOWEST = -746;
const HIGHEST = 711;
/** Beyond this, 1 is lost in rounding beside eˣ. */
const LARGE = 40;

/** eˣ = (1 + excess)·scales[0]·scales[1]. One power of two could not reach the ends of the range. */
interface Reduced {
  readonly excess: Vector;
  readonly scales: readonly [Vector, Vector];
}

/** Splits x + tail into k ln 2 + r with |r| ≤ ½ ln 2, so that the excess is eʳ − 1. */
function reduce(g: Graph, argument: Vector, tail?: Vector): Reduced {
  const x = g.clamp(argument, LOWEST, HIGHEST);
  const rounder = ROUNDER + 2 * EXPONENT_BIAS;
  const biased = g.add(g.mul(x, Math.LOG2E), rounder);
  const k = g.sub(biased, rounder);
  const lowPart = tail ? g.sub(g.mul(k, LN2_LOW), tail) : g.mul(k, LN2_LOW);
  const r = g.sub(g.sub(x, g.mul(k, LN2_HIGH)), lowPart);

  const square = g.mul(r, r);
  const series = g.sub(g.mul(square, g.polynomial(square, BERNOULLI_TAIL)), g.mul(r, 0.5));

  // The low bits of `biased` hold k plus two biases: each half of that is an exponent field.
  const half = g.shift('shr_u', biased, 1);
  const otherHalf = g.op('i64x2.sub', biased, half);
  return {
    excess: g.div(r, g.add(series, 1)),
    scales: [g.shift('shl', half, FRACTION_BITS), g.shift('shl', otherHalf, FRACTION_BITS)],
  };
}

/** exp(x + tail), where the tail, far below 1, carries digits that x has no room for. */
export function exp(g: Graph, x: Vector, tail?: Vector): Vector {
  const { excess, scales } = reduce(g, x, tail);
  return g.mul(g.mul(g.add(excess, 1), scales[0]), scales[1]);
}

/** eˣ/2, which is finite a little beyond where eˣ overflows. */
function halfExp(g: Graph, x: Vector): Vector {
  const { excess, scales } = reduce(g, x);
  return g.mul(g.mul(g.add(excess, 1), scales[0]), g.mul(scales[1], 0.5));
}

/** eˣ − 1 = 2ᵏ(eʳ − 1) − (1 − 2ᵏ), for as long as 2ᵏ is finite. */
function moderateExpm1(g: Graph, x: Vector): Vector {
  const { excess, scales } = reduce(g, x);
  const scale = g.mul(scales[0], scales[1]);
  return g.sub(g.mul(scale, excess), g.sub(1, scale));
}

export function expm1(g: Graph, x: Vector): Vector {
  return g.patch(g.compare(x, 'gt', 700), exp(g, x), moderateExpm1(g, x));
}

export function exprel(g: Graph, x: Vector): Vector {
  return g.patch(g.compare(x, 'eq', 0), g.vector(1), g.div(expm1(g, x), x));
}

/** With e = exp|x| − 1, sinh|x| = ½(e + e/(e + 1)). */
export function sinh(g: Graph, x: Vector): Vector {
  const size = g.abs(x);
  const e = moderateExpm1(g, size);
  const moderate = g.mul(g.add(e, g.div(e, g.add(e, 1))), 0.5);
  return g.flipSign(g.select(g.compare(size, 'gt', LARGE), halfExp(g, size), moderate), x);
}

export function cosh(g: Graph, x: Vector): Vector {
  const half = halfExp(g, g.abs(x));
  return g.add(half, g.div(0.25, half));
}

/** With e = exp(2|x|) − 1, tanh|x| = e/(e + 2). */
export function tanh(g: Graph, x: Vector): Vector {
  const size = g.abs(x);
  const e = moderateExpm1(g, g.op('f64x2.pmin', g.add(size, size), LARGE));
  return g.flipSign(g.div(e, g.add(e, 2)), x);
}
