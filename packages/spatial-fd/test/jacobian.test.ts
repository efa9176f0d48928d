import { checkDerivedForms } from '@nagumo/conformance';
import { neighbourhood } from '@nagumo/numerics';
import { expect, it } from 'vitest';
import { nagumo, plugins, problemOf } from '#test-support';
import { fd, until } from './support';

const square = {
  domain: { x: [0, 1], y: [0, 1] },
  grid: 14,
  boundary: 'no-flux',
  initial: { u: '2 + sin(5*x + 7*y^2)' },
  time: until(1),
};

it.each(['centres', 'vertices'])(
  'limiters, tensors and masks have exact sparse Jacobians on %s',
  (nodes) => {
    const problem = problemOf(
      {
        ...square,
        definitions: { D: '[[1 + u, y], [y, 2]]/100' },
        equations: {
          u: 'div(D*grad(u) - u*(4 - u)*grad(v))',
          v: 'dxx(v^2)/100 + dyy(v)/100 - (x + t)*dy(v) + u',
        },
        mask: 'x + y < 1.6',
        boundary: { 'x-min': { value: '1 + t' }, 'x-max': { derivative: '-u*v' }, y: 'no-flux' },
        initial: { ...square.initial, v: 'exp(x - y^2/3 - y)' },
      },
      { ...fd, nodes },
    );
    expect(() => checkDerivedForms(plugins, problem)).not.toThrow();
  },
);

it.each([
  ['laplacian(u)', 2, 5],
  ['div((1 + u)*grad(u))', 2, 5],
  ['div([[1, x], [x, 2]]*grad(u))', 2, 9],
  ['laplacian(u)/1000 - dx(u)', 2, 7],
  ['-laplacian(laplacian(u))', 2, 13],
  ['laplacian(u)', 4, 9],
  ['laplacian(u)', 6, 13],
])('%s at order %d couples a node to %d', (u, order, count) => {
  const built = nagumo.build(
    neighbourhood,
    problemOf({ ...square, equations: { u } }, { ...fd, order }),
  );
  expect(built.value(7 * 14 + 7)).toHaveLength(count);
  built.close();
});
