// ln(1 + f) = 2 atanh s, where s = f/(2 + f). The polynomials are Chebyshev fits in z = s² for
// √½ ≤ 1 + f ≤ √2, each within 4e-16.
import type { Graph, Vector } from '../graph.js';
import { EXPONENT_BIAS, FRACTION_BITS, LN2_HIGH, LN2_LOW, SMALLEST_NORMAL } from './constants.js';

/** P in 2 atanh s = 2s + s³P(z). */
const CUBIC_TAIL = [
  0.666666666666667, 0.3999999999989938, 0.28571428626031065, 0.2222221112572281,
  0.18182889786191042, 0.15331699633543858, 0.14616721179861816,
];

/** Q in 2 atanh s = 2s + ⅔s³ + s⁵Q(z). */
const QUINTIC_TAIL = [
  0.40000000000000024, 0.28571428571338453, 0.22222222271127243, 0.18181808243480016,
  0.1538557509255743, 0.1328594759441496, 0.12913739291129622,
];

const SUBNORMAL_LIFT = 54;

/** A positive finite x as 2ᵏ(1 + f), with √½ ≤ 1 + f < √2. */
function decompose(g: Graph, x: Vector): { k: Vector; f: Vector } {
  const subnormal = g.compare(x, 'lt', SMALLEST_NORMAL);
  const normal = g.select(subnormal, g.mul(x, 2 ** SUBNORMAL_LIFT), x);
  // Adding the bits of 1 less those of √½ carries into the exponent field just at √2.
  const carried = g.op('i64x2.add', normal, g.op('i64x2.sub', 1, Math.SQRT1_2));
  const field = g.shift('shr_u', carried, FRACTION_BITS);
  const fraction = g.op('v128.andnot', carried, -Infinity);
  const biased = g.sub(g.or(field, 2 ** FRACTION_BITS), 2 ** FRACTION_BITS + EXPONENT_BIAS);
  return {
    k: g.sub(biased, g.and(subnormal, SUBNORMAL_LIFT)),
    f: g.sub(g.op('i64x2.add', fraction, Math.SQRT1_2), 1),
  };
}

/** ln x + correction, for a correction near the rounding error. */
function correctedLog(g: Graph, x: Vector, correction?: Vector): Vector {
  const { k, f } = decompose(g, x);
  const s = g.div(f, g.add(f, 2));
  const z = g.mul(s, s);
  // 2s = f − sf, which leaves the exact f as the leading term.
  const deficit = g.mul(s, g.sub(f, g.mul(z, g.polynomial(z, CUBIC_TAIL))));
  const low = correction ? g.add(g.mul(k, LN2_LOW), correction) : g.mul(k, LN2_LOW);
  const usual = g.add(g.mul(k, LN2_HIGH), g.sub(f, g.sub(deficit, low)));

  const ordinary = g.and(g.compare(x, 'gt', 0), g.compare(x, 'lt', Infinity));
  const special = g.select(g.compare(x, 'eq', 0), -Infinity, g.op('f64x2.sqrt', x));
  return g.patch(g.not(ordinary), special, usual);
}

export function log(g: Graph, x: Vector): Vector {
  return correctedLog(g, x);
}

/** ln(1 + x) = ln u + (what rounding 1 + x to u lost)/u. */
export function log1p(g: Graph, x: Vector): Vector {
  const u = g.add(x, 1);
  const lost = g.sub(x, g.sub(u, 1));
  return g.select(g.compare(x, 'eq', 0), x, correctedLog(g, u, g.div(lost, u)));
}

/** The leading bits of x. Products of such parts are exact. */
export function leading(g: Graph, x: Vector, bits: number): Vector {
  const dropped = FRACTION_BITS + 1 - bits;
  // The subnormal number whose lowest `dropped` bits are set.
  return g.op('v128.andnot', x, (2 ** dropped - 1) * Number.MIN_VALUE);
}

/** ln x = high + low to about 63 bits, where `high` has 26. x must be positive and finite. */
export function extendedLog(g: Graph, x: Vector): { high: Vector; low: Vector } {
  const { k, f } = decompose(g, x);
  const denominator = g.add(f, 2);
  // With a short h near s, h³ is exact, and atanh s = atanh h + atanh δ for δ = (s − h)/(1 − sh).
  const h = leading(g, g.div(f, denominator), 17);
  const twiceH = g.add(h, h);
  const fHigh = leading(g, f, 26);
  const residue = g.sub(g.sub(g.sub(f, twiceH), g.mul(h, fHigh)), g.mul(h, g.sub(f, fHigh)));
  const delta = g.div(residue, g.sub(denominator, g.mul(f, h)));
  const deltaTerm = g.mul(delta, g.add(g.mul(g.mul(delta, delta), 2 / 3), 2));

  const z = g.mul(h, h);
  const twiceCube = g.mul(z, twiceH);
  const cubicHigh = leading(g, g.mul(twiceCube, 1 / 3), 26);
  const cubicLow = g.mul(g.sub(twiceCube, g.mul(cubicHigh, 3)), 1 / 3);
  const quintic = g.mul(g.mul(g.mul(z, z), h), g.polynomial(z, QUINTIC_TAIL));
  const small = g.add(g.add(g.add(g.mul(k, LN2_LOW), cubicLow), deltaTerm), quintic);

  const whole = g.mul(k, LN2_HIGH);
  const high = leading(g, g.add(g.add(whole, twiceH), g.add(cubicHigh, small)), 26);
  // From the largest term down, so that each sum cancels and loses nothing.
  const low = g.add(g.add(g.add(g.sub(whole, high), twiceH), cubicHigh), small);
  return { high, low };
}
