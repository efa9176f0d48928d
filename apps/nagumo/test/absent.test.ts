import { backend, createSolver } from '@nagumo/core';
import { plugins, runPopulation, steadyState } from 'nagumo';
import { expect, it } from 'vitest';
import { modelOf, problemOf } from '#test-support';

const solverOf = (...names) =>
  createSolver(plugins.filter(({ name }) => names.includes(name.replace('@nagumo/', ''))));
const small = solverOf('backend-js', 'spatial-spectral', 'integrators-exp');

const heat = {
  equations: { u: 'laplacian(u)' },
  domain: { x: [0, 1] },
  grid: 16,
  boundary: 'no-flux',
  initial: { u: 'cos(pi*x)' },
  time: { end: 1 },
};

/** The packages that a refusal names. */
function advised(attempt) {
  try {
    attempt();
  } catch (error) {
    if (error.kind !== 'input') throw error;
    return [...error.message.matchAll(/@nagumo\/([a-z-]+)/g)].map(([, name]) => name);
  }
  throw new Error('Nothing was refused.');
}

it.each([
  [{ solver: { integrator: 'rk4' } }, ['integrators-rk']],
  [{ solver: { space: 'fd' } }, ['spatial-fd']],
  [{ solver: { backend: 'wasm' } }, ['backend-wasm']],
  [{ solver: { threads: 2 } }, ['backend-wasm']],
  [{ solver: { degree: 4 } }, ['spatial-spline']],
  [{ noise: { u: 0.1 } }, ['integrators-rk']],
  [{ mask: 'x < 0.5' }, ['spatial-fd']],
  [{ solver: { integrator: 'krogstadt' } }, []],
  [{ solver: { nodes: 'corners' } }, []],
  [{ solver: { dt: -1 } }, []],
])('a small solver answers %j by naming %j', (change, expected) => {
  expect(advised(() => small.explain(problemOf({ ...heat, ...change })))).toEqual(expected);
});

it('names the package of an observer, and of a whole kind of provider', () => {
  expect(advised(() => small.run(modelOf('trefoil')))).toEqual([
    'spatial-fd',
    'integrators-rk',
    'filaments',
  ]);
  expect(advised(() => small.build(steadyState, problemOf(heat)))).toEqual(['stability']);
  const cell = { equations: { u: '-u' }, noise: { u: 1 }, initial: { u: 0 }, time: { end: 1 } };
  expect(advised(() => runPopulation(small, problemOf(cell)))).toContain('monte-carlo');
  expect(advised(() => solverOf('spatial-fd').build(backend))).toContain('backend-wasm');
});

it.each([
  ['backend-js', ['spatial-spectral', 'integrators-exp']],
  ['spatial-fd', ['backend-js', 'integrators-rk']],
  ['integrators-rk', ['backend-js', 'spatial-fd']],
])('names %s, with its like, to a solver of only %j', (missing, present) => {
  const named = advised(() => solverOf(...present).explain(problemOf(heat)));
  expect(named).toContain(missing);
  expect(named.filter((name) => present.some((other) => other[0] === name[0]))).toEqual([]);
});

it('suggests other spaces if all that are installed decline', () => {
  const solver = solverOf('backend-js', 'spatial-tree', 'integrators-rk');
  expect(advised(() => solver.explain(problemOf(heat)))).toContain('spatial-fd');
});

it('names no package if all are there', () => {
  const problem = problemOf({ ...heat, mask: 'x < 0.5' }, { space: 'spectral' });
  expect(advised(() => createSolver(plugins).explain(problem))).toEqual([]);
});
