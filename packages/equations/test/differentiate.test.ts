import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import {
  defineProblem,
  apply,
  differentiate,
  evaluate,
  fold,
  multiply,
  parseExpression,
  symbol,
} from '../src/index.js';
import { operations } from '../src/internal.js';
import { between, check, relativeError, line, refusalOf } from './support.js';

const slopeOf = (text: string, scope) => evaluate(differentiate(parseExpression(text), 'x'), scope);

/** The fourth-order central difference. */
const difference = (f, x: number, h: number) =>
  (8 * (f(x + h) - f(x - h)) - (f(x + 2 * h) - f(x - 2 * h))) / (12 * h);

describe('differentiate', () => {
  it.each(Object.keys(operations))('agrees with differences for %s', (operation) => {
    const args = ['a*x + 0.1', 'b - x^2', 'x^3'].map((text) => parseExpression(text));
    const tree = apply(operation, ...args.slice(0, operations[operation].length));
    const slope = differentiate(tree, 'x');
    const property = fc.property(between(-2, 2), between(-2, 2), between(-2, 2), (x, a, b) => {
      const f = (x) => evaluate(tree, { x, a, b });
      const [coarse, fine] = [difference(f, x, 2e-4), difference(f, x, 1e-4)];
      const scale = 1 + Math.abs(fine) + Math.abs(f(x));
      fc.pre(Math.abs(coarse - fine) < 1e-9 * scale); // away from jumps, poles and NaN
      expect(Math.abs(evaluate(slope, { x, a, b }) - fine)).toBeLessThan(1e-8 * scale);
    });
    check(property, 40);
  });

  it('is accurate for exprel at and near 0', () => {
    // exprel′ x = ∫₀¹ s·exp(s·x) ds, by Simpson's rule.
    const integral = (x: number, n = 20_000) => {
      let sum = 0;
      for (let i = 0; i <= n; i++)
        sum += (i % n === 0 ? 1 : 2 + 2 * (i % 2)) * (i / n) * Math.exp((i / n) * x);
      return sum / (3 * n);
    };
    expect(slopeOf('exprel(x)', { x: 0 })).toBe(0.5);
    for (const size of [1e-300, 1e-12, 1e-8, 1e-4, 0.1, 0.4999, 0.5, 3]) {
      for (const x of [size, -size])
        expect(relativeError(slopeOf('exprel(x)', { x }), integral(x))).toBeLessThan(1e-13);
    }
  });

  it.each([
    ['x^3', { x: -2 }, 12],
    ['x^-2', { x: -2 }, 0.25],
    ['x^2', { x: 0 }, 0],
    ['x^n', { x: -2, n: 2 }, -4],
    ['x^n', { x: 0, n: 1 }, 1],
    ['x^n', { x: 0, n: 0 }, 0],
    ['n^x', { x: 2, n: 0 }, 0],
    ['asinh(x)', { x: 0 }, 1],
    ['if(x > 0, sqrt(x), 2*x)', { x: -1 }, 2],
    ['x + sqrt(n)', { x: 1, n: 0 }, 1],
  ])('takes %s at %j', (text, scope, slope) => expect(slopeOf(text, scope) + 0).toBe(slope));

  it("differences a program's function", () => {
    const args = [parseExpression('x^2'), symbol('x')];
    const slope = differentiate(
      { kind: 'function', evaluate: (a, b) => Math.sin(a) * b, args },
      'x',
    );
    expect(evaluate(slope, { x: 1.2 })).toBeCloseTo(2 * 1.44 * Math.cos(1.44) + Math.sin(1.44), 9);
    const root = differentiate({ kind: 'function', evaluate: Math.sqrt, args: [symbol('x')] }, 'x');
    expect(relativeError(evaluate(root, { x: 1e-8 }), 5000)).toBeLessThan(1e-9);
  });

  it('keeps shared nodes shared, at any depth', () => {
    let tree = symbol('x');
    for (let i = 0; i < 1000; i++) tree = multiply(tree, tree);
    const slope = differentiate(tree, 'x');
    let nodes = 0;
    fold(slope, () => nodes++);
    expect(nodes).toBeLessThan(5000);
    expect(evaluate(slope, { x: 1 })).toBe(2 ** 1000);
  });

  it('refuses operators only where they hold the name', () => {
    expect(() => differentiate(parseExpression('dx(u)'), 'u')).toThrow('no pointwise derivative');
    expect(() => differentiate(parseExpression('mean(u)'), 'u')).toThrow('no pointwise derivative');
    expect(differentiate(parseExpression('u*dx(v)'), 'u')).toEqual(parseExpression('dx(v)'));
  });
});

describe('a derivative in an initial state', () => {
  const valueAt = (u, x) =>
    evaluate(defineProblem({ ...line, initial: { u } }).fields[0].initial, { x });

  it.each([
    ['dx(asinh(2*x))', -0.5, Math.SQRT2],
    ['dxx(asinh(x))', 0, 0],
    ['dx(dx(asinh(x)))', 1, -(2 ** -1.5)],
    ['dx(acosh(x))', 3, 1 / Math.sqrt(8)],
    ['dx(cbrt(x))', -8, 1 / 12],
    ['dx(dx(sin(x)/x))', 0, -1 / 3],
    ['div(2*grad(x/(1 - exp(-x))))', 0, 1 / 3],
  ])('%s at %d follows the rules of calculus', (u, x, value) => {
    expect(valueAt(u, x)).toBeCloseTo(value, 13);
  });

  it.each(['dx(asinh(abs(x)))', 'dx(abs(dx(sin(x)/x)))'])('%s is refused for its kink', (u) => {
    expect(refusalOf(() => valueAt(u, 0)).reason).toContain('kink');
  });
});
