import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import * as tools from '../src/index.js';
import { check, line, plane } from './support.js';

const {
  add,
  defineProblem,
  derivative,
  differentiate,
  evaluate,
  fold,
  format,
  multiply,
  splitLinear,
} = tools;
const parameters = { a: 0.7, g: 1.3 };

function problemOf(u: string, box = line) {
  return defineProblem({ ...box, parameters, equations: { u, v: 0 }, initial: { u: 0, v: 0 } });
}

/** Terms as [column, orders, the coefficient's value], and the rest as text. */
function splitOf(u: string, reactions = false, box = line) {
  const { terms, rest } = splitLinear(problemOf(u, box), { reactions });
  const rows = terms.map((term) => [
    term.column,
    term.orders.join(),
    evaluate(term.coefficient, parameters),
  ]);
  return [rows, format(rest[0])];
}

describe('splitLinear', () => {
  it.each([
    [
      '-dxx(u) - dxxxx(u) - u*dx(u)',
      [
        [0, '2', -1],
        [0, '4', -1],
      ],
      '-u*dx(u)',
    ],
    [
      'a*dxx(u) + dxx(g*v + u)',
      [
        [0, '2', 1.7],
        [1, '2', 1.3],
      ],
      '0',
    ],
    [
      'laplacian(u^3 - u - g*laplacian(u))',
      [
        [0, '2', -1],
        [0, '4', -1.3],
      ],
      'dxx(u^3)',
    ],
    ['dx(a*dx(u))', [[0, '2', 0.7]], '0'],
    ['(laplacian(u) + a*(u - v))/g', [[0, '2', 1 / 1.3]], 'a*(u - v)/g'],
    ['laplacian(u - a)', [[0, '2', 1]], '0'],
    ['dx(u + x)', [[0, '1', 1]], 'dx(x)'],
    ['dxx(u) - dxx(u)', [], '0'],
    ['dx(x*dx(u)) + t*dxx(u) + mean(a)*dx(u)', [], 'dx(x*dx(u)) + t*dxx(u) + mean(a)*dx(u)'],
    ['a/dx(u)', [], 'a/dx(u)'],
    ['dx(fractional_laplacian(u, a))', [], 'dx(fractional_laplacian(u, a))'],
  ])('splits %s', (equation, terms, rest) => expect(splitOf(equation)).toEqual([terms, rest]));

  it('takes linear reactions on request, without expanding products', () => {
    const terms = [
      [0, '0', 0.7],
      [1, '0', -0.7],
    ];
    expect(splitOf('a*(u - v + 1) + u*(1 - u)', true)).toEqual([terms, 'a + u*(1 - u)']);
  });

  it('collects the mixed derivatives of a squared Laplacian', () => {
    const terms = [
      [0, '4,0', 1],
      [0, '2,2', 2],
      [0, '0,4', 1],
    ];
    expect(splitOf('laplacian(laplacian(u))', false, plane)).toEqual([terms, '0']);
  });

  it('keeps fractional terms apart by their order', () => {
    const problem = problemOf(
      'g*fractional_laplacian(u - 1, a) + fractional_laplacian(u, a) + fractional_laplacian(u, g) + u',
    );
    const { terms, rest } = splitLinear(problem, { reactions: true });
    const summary = terms.map((term) => [
      format(term.coefficient),
      term.fractional && format(term.fractional),
    ]);
    expect(summary).toEqual([
      ['g + 1', 'a'],
      ['1', 'g'],
      ['1', undefined],
    ]);
    expect(format(rest[0])).toBe('g*fractional_laplacian(-1, a)');
  });

  it('reassembles to the equation on smooth fields', () => {
    const fields = {
      u: tools.parseExpression('sin(x + 0.7*y)'),
      v: tools.parseExpression('exp(0.5*x*y)'),
    };
    const valueOf = (tree) => {
      const exact = fold(tree, (node, args) => {
        if (node.kind === 'symbol') return fields[node.name] ?? node;
        if (node.kind !== 'derivative') return tools.withArguments(node, args);
        return Array(node.order)
          .fill('xy'[node.axis])
          .reduce((e, axis) => differentiate(e, axis), args[0]);
      });
      return evaluate(exact, { ...parameters, x: 0.4, y: 0.9, t: 0.3 });
    };
    const forms = [
      'A + B',
      'A - B',
      'A*B',
      'a*A',
      'A*g',
      'A/(a + g)',
      '-A',
      'dx(A)',
      'dy(A - B)',
      'laplacian(A)',
      'cos(A)',
    ];
    const { text } = fc.letrec((tie) => ({
      text: fc.oneof({ maxDepth: 3 }, fc.constantFrom(...'uuuvvaxt2'), {
        weight: 6,
        arbitrary: fc
          .tuple(fc.constantFrom(...forms), tie('text'), tie('text'))
          .map(([form, a, b]) => form.replace('A', `(${a})`).replace('B', `(${b})`)),
      }),
    }));
    const property = fc.property(text, fc.boolean(), (equation, reactions) => {
      const problem = problemOf(equation, plane);
      const { terms, rest } = splitLinear(problem, { reactions });
      const linear = terms.map(({ column, coefficient, orders }) =>
        multiply(
          coefficient,
          derivative(derivative(tools.symbol('uv'[column]), 0, orders[0]), 1, orders[1]),
        ),
      );
      for (const term of terms) expect(format(term.coefficient)).not.toMatch(/[uvxyt]/);
      expect(valueOf(add(rest[0], ...linear))).toBeCloseTo(valueOf(problem.fields[0].equation), 11);
    });
    check(property, 400);
  });
});
