import fc from 'fast-check';
import * as math from 'mathjs/number';
import { describe, expect, it } from 'vitest';
import { evaluate, format, parseExpression } from '../src/index.js';
import { between, check, relativeError } from './support.js';

const valueOf = (text: string, scope = {}) => evaluate(parseExpression(text), scope);

describe('precedence', () => {
  it('agrees with mathjs on random arithmetic', () => {
    const { text } = fc.letrec((tie) => ({
      text: fc.oneof(
        { maxDepth: 4 },
        fc.constantFrom('a', 'b', 'c', '2', '.75', '3e-1'),
        fc
          .tuple(tie('text'), fc.constantFrom(...'+-*/^'), tie('text'))
          .map((parts) => parts.join(' ')),
        fc
          .tuple(tie('text'), fc.constantFrom(...'+-*/^'), tie('text'))
          .map((parts) => parts.join('')),
        tie('text').map((inner) => `-${inner}`),
        fc.tuple(fc.constantFrom('', '', 'cos', 'abs'), tie('text')).map(([f, x]) => `${f}(${x})`),
      ),
    }));
    const scope = { a: 1.3, b: 0.6, c: 2.1 };
    const property = fc.property(text, (formula) => {
      const expected = math.evaluate(formula, { ...scope });
      fc.pre(Number.isFinite(expected));
      let actual;
      try {
        actual = valueOf(formula, scope);
      } catch (error) {
        fc.pre(!/not a finite number/.test(error.message));
        throw error;
      }
      expect(relativeError(actual, expected)).toBeLessThan(1e-14);
    });
    check(property, 1000);
  });
});

describe('a rate law', () => {
  it('keeps its meaning, whatever the product', () => {
    const linear = fc.constantFrom(
      'V',
      '(V - b)',
      '(b - V)/c',
      '(2*V - 2*b)',
      '(a*V - a*b)',
      '(V + b)',
      '(a*V + c*V)',
      'a*V',
      'a',
      '3',
    );
    const forms = [
      '#',
      '#',
      '-#',
      '(#)^2',
      '(1 - exp(#))',
      '(c*exp(-#) - c)',
      'expm1(#)',
      'sin(#)',
      '(exp(#) - 1)^-2',
      '(exp(#) + 1)',
    ];
    const factor = fc
      .tuple(fc.constantFrom('*', '/'), fc.constantFrom(...forms), linear)
      .map(([sign, form, inner]) => sign + form.replace('#', inner));
    let rewritten = 0;
    const property = fc.property(
      fc.array(factor, { minLength: 2, maxLength: 6 }),
      between(0.3, 0.9),
      (factors, V) => {
        const text = `1${factors.join('')}`;
        const scope = { a: 0.6, b: -0.17, c: 1.7, V };
        const tree = parseExpression(text);
        if (/exprel|if/.test(format(tree))) rewritten++;
        expect(relativeError(evaluate(tree, scope), math.evaluate(text, scope))).toBeLessThan(
          1e-13,
        );
      },
    );
    check(property, 600);
    expect(rewritten).toBeGreaterThan(100);
  });
});
