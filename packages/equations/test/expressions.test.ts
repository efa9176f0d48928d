import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { constant, evaluate, format, parseExpression, symbol } from '../src/index.js';
import { operations } from '../src/internal.js';
import { between, check, relativeError } from './support.js';

const valueOf = (text: string, scope = {}) => evaluate(parseExpression(text), scope);

describe('precedence', () => {
  it.each([
    ['-2^2', -4],
    ['2^3^2', 512],
    ['2**-1*4', 2],
    ['-2^-2^2', -1 / 16],
    ['8/4/2', 1],
    ['8 - 4 - 2', 2],
    ['mod(-1, 3)', 2],
    ['3 > 2 > 1', 1],
    ['1 < 5 < 2', 0],
    ['1 <= 1 == 1 != 2', 1],
    ['not 1 > 2', 1],
    ['not 0 and 0', 0],
    ['1 or 1 and 0', 1],
    ['1 < 2 && 2 < 1 || 2 >= 2', 1],
    ['2²·3⁻¹', 4 / 3],
    ['-√4^2', -4],
    ['max(1, 5, 3) - min(4, 2, 3)', 3],
    ['clamp(5, 0, 2) + clamp(-5, 1, 2)', 3],
    ['heaviside(0) + heaviside(-1)', 1],
  ])('%s is %d', (text, value) => expect(valueOf(text)).toBe(value));
});

describe('functions written in operations', () => {
  const signed = [-1e200, -30, -0.5, -1e-12, 0, 1e-200, 1e-9, 0.3, 7, 1e9];
  const positive = [1e-300, 0.3, 1 + 1e-9, 1000, 1e300];
  it.each([
    ['asinh(x)', Math.asinh, signed],
    ['acosh(x)', Math.acosh, [1, 1 + 1e-12, 1.5, 1e7, 1e200]],
    ['atanh(x)', Math.atanh, [-0.999999, -1e-12, 0, 0.5]],
    ['cbrt(x)', Math.cbrt, [-27, -1e-6, 0, 2, 1e6]],
    ['log10(x)', Math.log10, positive],
    ['log2(x)', Math.log2, positive],
    ['ln(x)', Math.log, positive],
    ['e^x', Math.exp, [-700, 1, 300]],
    ['pow(x, 3)', (x) => x * x * x, [-2, 0.1]],
    ['sech(x)', (x) => 2 / (Math.exp(x) + Math.exp(-x)), signed],
    ['hypot(x, 3, -4)', (x) => Math.hypot(x, 5), [0, -12]],
  ])('%s is accurate', (text, reference, points) => {
    for (const x of points)
      expect(relativeError(valueOf(text, { x }), reference(x))).toBeLessThan(1e-15);
  });
});

describe('format', () => {
  it.each([
    'a - (b - c) + (a + b)',
    'a/(b*c)*-a',
    '(-a)^b^c + (a^b)^-c - -a^2',
    '-(a + b)*(-2)^a',
    '(a < b) < c or not a == b and (a or b)',
    'dxx(dy(a)) + fractional_laplacian(a*b, 1.5)',
  ])('keeps the brackets of %s and adds none', (text) => {
    expect(format(parseExpression(text))).toBe(text);
  });

  it('writes laplacian only for a full sum of like terms', () => {
    const tree = parseExpression('dxx(a*b) + dyy(a*b)');
    expect(format(tree, { dimension: 2 })).toBe('laplacian(a*b)');
    expect(format(tree, { dimension: 3 })).toBe('dxx(a*b) + dyy(a*b)');
    expect(format(parseExpression('dxx(a) + dyy(b)'), { dimension: 2 })).toBe('dxx(a) + dyy(b)');
  });

  it('gives text that parses back to the same value', () => {
    const arityOf = (operation) => operations[operation].length;
    const { tree } = fc.letrec((tie) => ({
      tree: fc.oneof(
        { maxDepth: 4 },
        fc.oneof(fc.constantFrom('a', 'b').map(symbol), between(-3, 3).map(constant)),
        ...[
          Object.keys(operations),
          ['add', 'subtract', 'multiply', 'divide', 'power', 'negate'],
        ].map((names) => ({
          weight: 2,
          arbitrary: fc
            .tuple(fc.constantFrom(...names), tie('tree'), tie('tree'), tie('tree'))
            .map(([operation, ...args]) => ({
              kind: 'apply',
              operation,
              args: args.slice(0, arityOf(operation)),
            })),
        })),
      ),
    }));
    const scope = { a: 0.37, b: -1.9 };
    const isFinite = (node) =>
      Number.isFinite(evaluate(node, scope)) && (node.args ?? []).every(isFinite);
    const property = fc.property(tree, (original) => {
      fc.pre(isFinite(original) && !format(original).includes('atan2')); // it shows the sign of 0
      expect(
        relativeError(valueOf(format(original), scope), evaluate(original, scope)),
      ).toBeLessThan(1e-14);
    });
    check(property, 1000);
  });
});

describe('parseExpression and evaluate', () => {
  it('keep to the names given', () => {
    expect(() => parseExpression('a +\n  bta', ['a', 'beta'])).toThrow(
      '2:3: Unknown name "bta". Did you mean "beta"?',
    );
    expect(evaluate(parseExpression('e', ['e']), { e: 2 })).toBe(2);
    expect(() => evaluate(symbol('toString'), {})).toThrow('no value');
    expect(() => valueOf('dx(u)', { u: 1 })).toThrow('single point');
  });
});
