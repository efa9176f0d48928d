import { rightHandSide, space } from '@nagumo/core';
import { implicit, linearSolver } from '@nagumo/integrators-implicit';
import { describe, expect, test } from 'vitest';
import { nagumo, problemOf } from '#test-support';

const names = implicit.providers
  .filter(({ provides, name }) => provides === linearSolver && name !== 'supplied') // not for grids
  .map(({ name }) => name);

function onGridOf(grid: number[], boundary = 'no-flux', diffusion = 'laplacian(u)') {
  return {
    equations: { u: `${diffusion} + 50*(v - u^2)`, v: '0.1*laplacian(v) + u*cos(t) - v*u' },
    domain: Object.fromEntries(grid.map((_, axis) => ['xyz'[axis], [0, 1]])),
    grid,
    boundary,
    initial: { u: '1 + x^2', v: '1 - x/2' },
    time: { end: 1, every: 1 },
  };
}

/** The error in recovering a known x from (I − hγJ)x. For a quadratic f, central differences give Jx exactly. */
function recoveryError(problem, shift: { real: number; imaginary: number }) {
  const built = nagumo.build(linearSolver, problem);
  try {
    const [system, rhs] = [built.get(space), built.get(rightHandSide)];
    const [state, moved, above, below] = [0, 1, 2, 3].map(() => system.createState());
    const [t, h, { size }] = [0.7, 0.1, system];
    system.initialise(state);
    const timesJacobian = (direction: Float64Array) => {
      moved.set(state.map((value, i) => value + direction[i]));
      rhs.evaluate(t, moved, above);
      moved.set(state.map((value, i) => value - direction[i]));
      rhs.evaluate(t, moved, below);
      return above.map((value, i) => (value - below[i]) / 2);
    };
    const [u, v] = [1, shift.imaginary].map((weight, part) =>
      state.map((_, i) => weight * Math.sin(i * i + part)),
    );
    const [Ju, Jv] = [u, v].map(timesJacobian);
    const length = shift.imaginary === 0 ? size : 2 * size;
    const b = Float64Array.of(
      ...u.map((value, i) => value - h * (shift.real * Ju[i] - shift.imaginary * Jv[i])),
      ...v.map((value, i) => value - h * (shift.imaginary * Ju[i] + shift.real * Jv[i])),
    ).slice(0, length);

    const systems = built.value.systems([shift]);
    const x = new Float64Array(length);
    built.value.linearise(t, state);
    expect(systems.factor(h)).toBe(true);
    expect(
      systems.solve(
        0,
        b,
        x,
        state.map((_, i) => (i < size / 2 ? 1 : 0.5)),
        1e-12,
      ),
    ).toBe(true);
    return Math.max(...x.map((value, i) => Math.abs(value - (i < size ? u[i] : v[i - size]))));
  } finally {
    built.close();
  }
}

describe.each(names)('%s', (name) => {
  // A preconditioned solve stops at a thousandth, and leaves the rest to Newton's iteration.
  const allowed = name.startsWith('gmres-') ? 1e-2 : name === 'gmres' ? 1e-5 : 1e-12;

  test.each([
    ['a line', onGridOf([24])],
    ['a ring', onGridOf([24], 'periodic')],
    ['a sheet', onGridOf([7, 5])],
  ])('solves real and complex systems on %s', (_, specification) => {
    const problem = problemOf(specification, { space: 'fd', 'linear-solver': name });
    for (const imaginary of [0, 0.2, -0.3]) {
      expect(recoveryError(problem, { real: 0.25, imaginary })).toBeLessThan(allowed);
    }
  });
});

const nonlinear = 'div(u*grad(u))';
test.each([
  ['banded', 'fd', onGridOf([2000], 'no-flux', nonlinear)],
  ['gmres-multigrid', 'fd', onGridOf([256, 256], 'no-flux', nonlinear)],
  ['gmres-multigrid', 'fd', onGridOf([64, 64, 64], 'no-flux', nonlinear)],
  [
    'gmres-split',
    'spectral',
    { ...onGridOf([64, 64]), equations: { u: '1e-3*laplacian(u) + 1e7*(v - u^2)', v: 'u - v^2' } },
  ],
])('the resolver gives radau5 %s on %s', (name, space, specification) => {
  const { plan } = nagumo.explain(problemOf(specification, { space, integrator: 'radau5' }));
  expect(plan['linear-solver']).toBe(name);
});
