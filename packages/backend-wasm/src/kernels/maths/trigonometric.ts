import type { Graph, HostFunction, Vector } from '../graph.js';
import { ROUNDER } from './constants.js';

/** π/2 in parts, for Cody and Waite's reduction. All but the last have at most 33 bits. */
const HALF_PI = [
  1.5707963267341256, 6.077100506303966e-11, 2.0222662487111665e-21, 8.4784276603689e-32,
];
/** Up to here the multiples of those parts are exact. Larger arguments go to JavaScript's `Math`. */
const REDUCIBLE = 2 ** 20;

/** S in sin r = r(1 + r²S(r²)): a Chebyshev fit for |r| ≤ π/4, within 3e-17. */
const SINE_TAIL = [
  -0.16666666666666666, 0.008333333333330946, -0.0001984126983675497, 2.755731610068303e-6,
  -2.5051131455427946e-8, 1.591810123027412e-10,
];
/** C in cos r = 1 + r²(r²C(r²) − ½), likewise, within 2e-18. */
const COSINE_TAIL = [
  0.041666666666666664, -0.0013888888888887395, 2.4801587298763433e-5, -2.7557317270560326e-7,
  2.0876146024689747e-9, -1.1382614868556325e-11,
];

/** With x = kπ/2 + r: sin(x + quarterTurns·π/2) is ±sin r or ±cos r, by k + quarterTurns mod 4. */
function turnedSine(g: Graph, x: Vector, quarterTurns: 0 | 1): Vector {
  const rounded = g.add(g.mul(x, 2 / Math.PI), ROUNDER);
  const k = g.sub(rounded, ROUNDER);
  const r = HALF_PI.reduce((rest, part) => g.sub(rest, g.mul(k, part)), x);
  const z = g.mul(r, r);
  const sine = g.mul(r, g.add(g.mul(z, g.polynomial(z, SINE_TAIL)), 1));
  const cosine = g.add(g.mul(z, g.sub(g.mul(z, g.polynomial(z, COSINE_TAIL)), 0.5)), 1);

  const quadrant = quarterTurns === 0 ? rounded : g.add(rounded, quarterTurns);
  const lowestBit = g.and(quadrant, Number.MIN_VALUE);
  const isOdd = g.op('i64x2.neg', lowestBit);
  return g.flipSign(g.select(isOdd, cosine, sine), g.shift('shl', quadrant, 62));
}

function unlessHuge(g: Graph, x: Vector, usual: Vector, fallback: HostFunction): Vector {
  return g.patch(g.compare(g.abs(x), 'gt', REDUCIBLE), g.call(fallback, [x]), usual);
}

export function sin(g: Graph, x: Vector): Vector {
  return unlessHuge(g, x, turnedSine(g, x, 0), Math.sin);
}

export function cos(g: Graph, x: Vector): Vector {
  return unlessHuge(g, x, turnedSine(g, x, 1), Math.cos);
}

export function tan(g: Graph, x: Vector): Vector {
  return unlessHuge(g, x, g.div(turnedSine(g, x, 0), turnedSine(g, x, 1)), Math.tan);
}
