import { describe, expect, it } from 'vitest';
import { defineProblem, differentiate, evaluate, format, parseExpression } from '../src/index.js';
import { ode, relativeError } from './support.js';

const parameters = { a: 0.3, b: -40, c: 7 };

/** z/(eᶻ − 1) by its Bernoulli series, for |z| ≤ 0.01. */
const bernoulli = (z: number) => 1 - z / 2 + z ** 2 / 12 - z ** 4 / 720 + z ** 6 / 30240;

describe('a rate law', () => {
  // The formula, its singular point, and its value at a distance d from there.
  it.each([
    ['V/(1 - exp(-V))', 0, (d) => bernoulli(-d)],
    ['-V/(exp(-V) - 1)', 0, (d) => bernoulli(-d)],
    ['V/expm1(V)', 0, bernoulli],
    ['V/(-1 + e^V)', 0, bernoulli],
    ['V/(1 - 1/exp(V))', 0, (d) => bernoulli(-d)],
    ['V*(exp(V) - 1)^-1', 0, bernoulli],
    ['V^2/(exp(V) - 1)^2', 0, (d) => bernoulli(d) ** 2],
    ['1/(a - a*exp(-V/c))*V', 0, (d) => (7 / 0.3) * bernoulli(-d / 7)],
    ['0.1*(V + 40)/(1 - exp(-(V + 40)/10))', -40, (d) => bernoulli(-d / 10)],
    ['(0.1*V + 0.3)/(1 - exp(-0.1*(V + 3)))', -3, (d) => bernoulli(-d / 10)],
    ['(25 - V)/(exp((25 - V)/10) - 1)', 25, (d) => 10 * bernoulli(-d / 10)],
    ['(2.5 - 0.1*V)/(exp(2.5 - 0.1*V) - 1)', 25, (d) => bernoulli(-d / 10)],
    ['a*(V - b)/(1 - exp((b - V)/c))', -40, (d) => 2.1 * bernoulli(-d / 7)],
    ['(a*V - a*b)/(1 - exp(b/c - V/c))', -40, (d) => 2.1 * bernoulli(-d / 7)],
    ['(1 - exp((b - V)/c))/(V - b)', -40, (d) => 1 / (7 * bernoulli(-d / 7))],
    [
      'a/(1 - exp(-a*V/c))*(2 - exp(V))*V',
      0,
      (d) => 7 * bernoulli((-0.3 * d) / 7) * (2 - Math.exp(d)),
    ],
    ['3*trap(V + 65 - 25, 10, 1)*(1 - a)', -40, (d) => 21 * bernoulli(d / 10)],
    ['(a*V + c*V)/(1 - exp(-V))', 0, (d) => 7.3 * bernoulli(-d)],
    ['(a*V + c*V - a*b - c*b)/(1 - exp(b - V))', -40, (d) => 7.3 * bernoulli(-d)],
    ['(1 - exp(-V/c))/(a*V + V*V)', 0, (d) => 1 / (7 * (0.3 + d) * bernoulli(-d / 7))],
    ['sin(c*V)/V', 0, (d) => (d === 0 ? 7 : Math.sin(7 * d) / d)],
  ])('%s is right at and near 0/0', (V, singular, reference) => {
    const definitions = { 'trap(w, k, one)': 'w/(exp(w/k) - one)' };
    const problem = defineProblem({
      ...ode,
      parameters,
      definitions,
      equations: { V },
      initial: { V: 0 },
    });
    const { equation } = problem.fields[0];
    for (const d of [0, 2 ** -45, -(2 ** -30), 2 ** -16, -(2 ** -7)]) {
      const value = evaluate(equation, { ...parameters, V: singular + d });
      expect(relativeError(value, reference(d))).toBeLessThan(2e-15);
    }
    const slope = evaluate(differentiate(equation, 'V'), { ...parameters, V: singular });
    expect(slope).toBeCloseTo((reference(1e-5) - reference(-1e-5)) / 2e-5, 8);
  });

  it('is right when it is called with the singular value as a constant', () => {
    const { parameters, fields } = defineProblem({
      ...ode,
      parameters: { rest: -40, limit: 'rate(-40)', same: 'rate(rest)' },
      definitions: { 'rate(w)': '0.1*(w + 40)/(1 - exp(-(w + 40)/10))', alpha: 'rate(V)' },
      equations: { V: 0, m: 0 },
      initial: { V: -40, m: 'alpha' },
    });
    expect([parameters.limit, parameters.same, fields[1].initial.value]).toEqual([1, 1, 1]);
  });

  it.each([
    '(V + 40.0000001)/(1 - exp(-(V + 40)/10))',
    '(V - a)/(1 - exp((b - V)/c))',
    '(a*V + b)/(1 - exp(-V))',
    'V/(1 + exp(-V))',
    'V/(1.0000001 - exp(-V))',
    'V*(1 - exp(-V))',
    'a/(1 - exp(-V/a))',
    'V/(1 - exp(-V^2 - V))',
  ])('%s is left as written', (text) => expect(format(parseExpression(text))).toBe(text));

  it('is not rewritten because two parameters happen to be equal', () => {
    const u = '(u - a)/(1 - exp(b - u))';
    const problem = defineProblem({ ...ode, parameters: { a: 1, b: 1 }, equations: { u } });
    expect(format(problem.fields[0].equation)).toBe(u);
  });
});
