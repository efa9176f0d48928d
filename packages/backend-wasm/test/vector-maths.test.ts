import { apply, symbol } from '@nagumo/equations';
import { operations } from '@nagumo/equations/internal';
import { describe, expect, it } from 'vitest';
import { evaluateOn, openBackend } from './open-backend.js';

const SAMPLES = 20_000;
const [x, y] = ['x', 'y'].map(symbol);

/** Evenly spread over the range without being a grid: multiples of an irrational step, modulo 1. */
function spread(low, high, step = Math.SQRT2) {
  return Array.from({ length: SAMPLES }, (_, i) => low + (high - low) * ((i * step) % 1));
}
const decades = (low, high) => spread(low, high).map((exponent) => 10 ** exponent);
const bothSigns = (values) => values.map((value, i) => (i % 2 ? -value : value));

function worstUlps(found, expected) {
  return expected.reduce((worst, wanted, i) => {
    if (Object.is(found[i], wanted)) return worst;
    const ulp = Math.max(2 ** (Math.floor(Math.log2(Math.abs(wanted))) - 52), Number.MIN_VALUE);
    return Math.max(worst, Math.abs(found[i] - wanted) / ulp);
  }, 0);
}

const anySize = bothSigns(decades(-320, 3));
const exponents = [spread(-2, 2), spread(-750, 712), anySize];
const nearRightAngles = spread(1, 660_000).map((k) => (Math.round(k) * Math.PI) / 2);
const angles = [
  spread(-7, 7),
  spread(-1.1e6, 1.1e6),
  nearRightAngles,
  bothSigns(decades(-320, 300)),
];

// The engine's own functions, which are the reference, may be one ulp out themselves.
describe('vector mathematics', () => {
  it.each([
    ['exp', 2, exponents],
    ['expm1', 4, exponents],
    ['exprel', 5, exponents],
    ['sinh', 4, exponents],
    ['cosh', 3, exponents],
    ['tanh', 5, exponents],
    ['log', 2, [spread(0.5, 2), decades(-323, 308), anySize.map((small) => 1 + small)]],
    ['log1p', 2, [spread(-1, 2), decades(-323, 308), anySize]],
    ['sin', 3, angles],
    ['cos', 3, angles],
    ['tan', 5, angles],
  ])('has %s within %d ulp', (operation, bound, ranges) => {
    const values = ranges.flat();
    const found = evaluateOn(openBackend(), apply(operation, x), { x: values });
    const expected = values.map((value) => operations[operation](value));
    expect(worstUlps(found, expected)).toBeLessThanOrEqual(bound);
  });

  it('has powers within 3 ulp, up to overflow and underflow', () => {
    const bases = [spread(0.5, 2), decades(-323, 308), spread(1.00001, 1.001)].flat();
    const logarithms = spread(-750, 712, Math.PI);
    const powers = bases.map((base, i) => logarithms[i % SAMPLES] / Math.log(base));
    const found = evaluateOn(openBackend(), apply('power', x, y), { x: bases, y: powers });
    const expected = bases.map((base, i) => base ** powers[i]);
    expect(worstUlps(found, expected)).toBeLessThanOrEqual(3);
  });

  // The engine's `**` is hundreds of ulp out for exponents above 2³¹, so these have a closed form.
  it('has powers within 3 ulp for huge exponents', () => {
    const h = 2 ** -40;
    const growths = spread(-700, 700);
    const columns = { x: growths.map(() => 1 + h), y: growths.map((growth) => growth / h) };
    const found = evaluateOn(openBackend(), apply('power', x, y), columns);
    // (1 + h)^(g/h) = eᵍ(1 − gh/2 + O(g²h²))
    const expected = growths.map((g) => Math.exp(g) - Math.exp(g) * ((g * h) / 2));
    expect(worstUlps(found, expected)).toBeLessThanOrEqual(3);
  });

  it.each([2, 3, 4, 7.5, 15, -1, -2.5])('has x^%d within an ulp for each factor', (n) => {
    const bases = spread(-30, 30);
    const backend = openBackend();
    const fixed = evaluateOn(backend, apply('power', x, n), { x: bases });
    const given = evaluateOn(backend, apply('power', x, y), { x: bases }, { y: n });
    const expected = bases.map((base) => base ** n);
    for (const found of [fixed, given]) {
      expect(worstUlps(found, expected)).toBeLessThanOrEqual(Math.ceil(Math.abs(n)));
    }
  });
});
