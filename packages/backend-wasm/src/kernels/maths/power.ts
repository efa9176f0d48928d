// Special cases follow JavaScript's `**`, in which (±1)^±∞ and 1^NaN are NaN.
import { Level, type Graph, type Vector } from '../graph.js';
import { exp } from './exponential.js';
import { extendedLog, leading } from './logarithm.js';

/** Whole and half-whole exponents below 2⁴ go by repeated squaring. */
const EXPONENT_BITS = 4;
const PRODUCT_LIMIT = 2 ** EXPONENT_BITS;
/** Any exponent this large takes every base but ±1 to 0 or ∞. */
const HUGE_EXPONENT = 2 ** 70;
/** Above the low part of every y ln x whose exponential is in range. */
const TAIL_LIMIT = 2 ** -10;

function isWhole(g: Graph, x: Vector): Vector {
  return g.compare(g.op('f64x2.floor', x), 'eq', x);
}

/** exp(y ln x) for positive finite x. The product is kept in two parts, as exp magnifies its error. */
function positivePower(g: Graph, x: Vector, exponent: Vector): Vector {
  const y = g.clamp(exponent, -HUGE_EXPONENT, HUGE_EXPONENT);
  const yHigh = leading(g, y, 26);
  const { high, low } = extendedLog(g, x);
  const tail = g.add(g.mul(g.sub(y, yHigh), high), g.mul(y, low));
  return exp(g, g.mul(yHigh, high), g.clamp(tail, -TAIL_LIMIT, TAIL_LIMIT));
}

function generalPower(g: Graph, x: Vector, y: Vector): Vector {
  const size = g.abs(x);
  const usual = positivePower(g, size, y);
  const finiteBase = g.compare(size, 'lt', Infinity);
  const finiteExponent = g.compare(g.abs(y), 'lt', Infinity);

  const zeroBase = g.compare(x, 'eq', 0);
  const grows = g.op('v128.xor', zeroBase, g.compare(y, 'gt', 0));
  const magnitude = g.select(
    g.op('v128.andnot', finiteBase, zeroBase),
    usual,
    g.and(grows, Infinity),
  );
  const odd = g.op('v128.andnot', isWhole(g, y), isWhole(g, g.mul(y, 0.5)));
  const signed = g.flipSign(magnitude, g.and(odd, x));

  const complex = g.op('v128.andnot', g.and(g.compare(x, 'lt', 0), finiteBase), isWhole(g, y));
  const indeterminate = g.op('v128.andnot', g.compare(size, 'eq', 1), finiteExponent);
  const givenNaN = g.or(g.compare(x, 'ne', x), g.compare(y, 'ne', y));
  const invalid = g.or(g.or(complex, indeterminate), givenNaN);
  const special = g.select(g.compare(y, 'eq', 0), 1, g.select(invalid, NaN, signed));

  const ordinary = g.and(g.and(g.compare(x, 'gt', 0), finiteBase), finiteExponent);
  return g.patch(g.not(ordinary), special, usual);
}

/** x^(n + ½) from xⁿ. Unlike a square root, it takes −0 and −∞ as if they were positive. */
function timesRoot(g: Graph, wholePower: Vector, x: Vector): Vector {
  const radicand = g.select(g.compare(x, 'eq', -Infinity), Infinity, x);
  return g.abs(g.mul(wholePower, g.op('f64x2.sqrt', radicand)));
}

function wholePower(g: Graph, x: Vector, n: number): Vector {
  if (n <= 1) return n === 0 ? g.vector(1) : x;
  if (n % 2 === 1) return g.mul(wholePower(g, x, n - 1), x);
  const root = wholePower(g, x, n / 2);
  return g.mul(root, root);
}

function constantPower(g: Graph, x: Vector, y: number): Vector {
  if (y < 0) return g.div(1, constantPower(g, x, -y));
  const product = wholePower(g, x, Math.floor(y));
  return Number.isInteger(y) ? product : timesRoot(g, product, x);
}

/** As `constantPower`, for an exponent that is the same in both lanes but known only at run time. */
function scalarPower(g: Graph, x: Vector, y: Vector): Vector {
  const size = g.abs(y);
  let product = g.vector(1);
  for (let bit = 0; bit < EXPONENT_BITS; bit++) {
    const shifted = g.op('f64x2.floor', g.mul(size, 2 ** -bit));
    const factor = g.select(isWhole(g, g.mul(shifted, 0.5)), 1, wholePower(g, x, 2 ** bit));
    product = bit === 0 ? factor : g.mul(product, factor);
  }
  const positive = g.branch(isWhole(g, y), product, timesRoot(g, product, x), [product]);
  return g.branch(g.compare(y, 'lt', 0), g.div(1, positive), positive, [positive]);
}

export function power(g: Graph, x: Vector, y: Vector): Vector {
  if (y.kind === 'constant') {
    const simple = Number.isInteger(2 * y.value) && Math.abs(y.value) < PRODUCT_LIMIT;
    return simple ? constantPower(g, x, y.value) : generalPower(g, x, y);
  }
  if (y.level !== Level.Call) return generalPower(g, x, y);
  const simple = g.and(isWhole(g, g.add(y, y)), g.compare(g.abs(y), 'lt', PRODUCT_LIMIT));
  return g.branch(simple, scalarPower(g, x, y), generalPower(g, x, y), [x]);
}
