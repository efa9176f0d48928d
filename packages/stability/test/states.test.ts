import { expect, test } from 'vitest';
import { expectNear, expectWithin } from '#test-support';
import { analyse, line } from './support';

const sorted = ({ states }) => states.map(({ values }) => values[0]).sort((a, b) => a - b);

test('the predator and prey of Owolabi and Pindza (2022) spiral away from coexistence', () => {
  const { states } = analyse({
    equations: { u: 'u*(1 - u) - u*v/(u + 0.2)', v: 'u*v/(u + 0.2) - 0.5*v' },
    initial: { u: 0.25, v: 0.3 },
  });
  const [{ values, jacobian, eigenvalues, instabilities, summary }] = states;
  [0.2, 0.32].forEach((value, i) => expectNear(values[i], value, 1e-12));
  [0.2, -0.5, 0.4, 0].forEach((value, i) => expectNear(jacobian.flat()[i], value, 1e-12));
  expectNear(eigenvalues[0].re, 0.1, 1e-8);
  expectNear(eigenvalues[0].im, 0.43588989, 1e-8);
  expect(instabilities).toEqual(['hopf']);
  expect(summary[0]).toContain('period 14.415');
  expect(states.slice(1).map((state) => state.values)).toEqual([
    [0, 0],
    [1, 0],
  ]);
});

test('all three equilibria of the Lorenz system are found, and lose stability at ρ = 470/19', () => {
  const at = (rho) =>
    analyse({
      parameters: { rho },
      equations: { a: '10*(b - a)', b: 'a*(rho - c) - b', c: 'a*b - 8/3*c' },
      initial: { a: 1, b: 1, c: 20 },
    });
  const below = at((470 / 19) * 0.9999);
  const wing = Math.sqrt((8 / 3) * ((470 / 19) * 0.9999 - 1));
  expect(below.states).toHaveLength(3);
  [-wing, 0, wing].forEach((value, i) => expectNear(sorted(below)[i], value, 1e-10));
  expect(below.states.filter(({ verdict }) => verdict === 'stable')).toHaveLength(2);
  const above = at((470 / 19) * 1.0001).states.flatMap((state) => state.instabilities);
  expect(above.sort()).toEqual(['hopf', 'hopf', 'uniform']);
});

test('roots that lie close together or far apart are told apart', () => {
  const roots = [-300, 0.001, 1, 1.001, 50];
  const u = roots.map((root) => `(u - (${root}))`).join('*');
  const found = sorted(analyse({ equations: { u }, initial: { u: 2 } }));
  expect(found).toHaveLength(5);
  roots.forEach((root, i) => expectWithin(found[i], root, 1e-10));
});

test('a start from which plain Newton diverges still leads to the root', () => {
  expect(sorted(analyse({ equations: { u: 'atan(3 - u)' }, initial: { u: 40 } }))).toEqual([3]);
});

test.each(['1 + u^2', 'exp(-u^2)', 'exp(-u)', '1'])('%s has no root, and none is made up', (u) => {
  expect(analyse({ equations: { u }, initial: { u: 0.5 } }).states).toEqual([]);
});

test('conserved sums are named, and hold the totals of the initial state', () => {
  const { states, conserved } = analyse({
    equations: { a: 'laplacian(a) - 2*a^2 + 2*b', b: 'laplacian(b) + a^2 - b' },
    ...line(2 * Math.PI),
    initial: { a: '4 + cos(x)', b: 3 },
  });
  expect(conserved.map(({ weights }) => weights)).toEqual([[1, 2]]);
  expectNear(conserved[0].total, 10, 1e-12);
  // a + 2a² = 10
  [2, 4].forEach((value, i) => expectNear(states[0].values[i], value, 1e-10));
  expect(states[0].eigenvalues[0]).toEqual({ re: 0, im: 0 });
  expectNear(states[0].eigenvalues[1].re, -9, 1e-9);
  expect(states[0].verdict).toBe('stable');
});

test.each([
  ['-u^3', 0],
  ['-(u - 1)^2', 1],
  ['u^2 - 2*u + 1', 1],
])('the multiple root of %s is marginal', (u, root) => {
  const { states } = analyse({ equations: { u }, initial: { u: 0.3 } });
  expect(states.map(({ kind, verdict }) => [kind, verdict])).toEqual([['degenerate', 'marginal']]);
  expectNear(states[0].values[0], root, 1e-7);
});

test('a stiff oscillator has no roots far out, where its nullclines only approach each other', () => {
  const { states } = analyse({
    equations: { u: 'v', v: '1000*(1 - u^2)*v - u' },
    initial: { u: 2, v: 0 },
  });
  expect(states.map(({ values }) => values)).toEqual([[0, 0]]);
});

test("Robertson's reaction ends in one degenerate state", () => {
  const { states, conserved } = analyse({
    equations: { a: '-0.04*a + 1e4*b*c', b: '0.04*a - 1e4*b*c - 3e7*b^2', c: '3e7*b^2' },
    initial: { a: 1, b: 0, c: 0 },
  });
  expect(conserved).toEqual([{ weights: [1, 1, 1], total: 1 }]);
  expect(states.map(({ kind }) => kind)).toEqual(['degenerate']);
  expect(states[0].values.slice(0, 2)).toEqual([0, 0]);
  expectNear(states[0].values[2], 1, Math.sqrt(Number.EPSILON));
});

test('a root at 0 is found although its rate only vanishes to rounding', () => {
  expect(
    analyse({ equations: { u: 'sin(u + pi)' }, initial: { u: 0.3 } }).states[0].values,
  ).toEqual([0]);
});

test('a line of steady states is named once', () => {
  const { states } = analyse({
    equations: { s: '-s*i', i: 's*i - 0.3*i' },
    initial: { s: 0.9, i: 0.01 },
  });
  expect(states.map(({ kind, values }) => [kind, values[1]])).toEqual([['family', 0]]);
  expect(states[0].summary.at(-1)).toContain('continuous family');
});

test('a centre is marginal', () => {
  const [state] = analyse({
    equations: { u: 'u - u*v', v: '4*u*v - 4*v' },
    initial: { u: 1.1, v: 0.9 },
  }).states;
  expect(state.verdict).toBe('marginal');
  expect(state.summary[0]).toContain('period 3.1416');
});

test('a root without a slope gets no verdict', () => {
  const { states } = analyse({ equations: { u: 'sqrt(u) - u' }, initial: { u: 0.9 } });
  expect(states.map(({ verdict }) => verdict)).toEqual(['stable', 'not-smooth']);
});

test('endless roots are cut short, and noise is left out, each with a warning', () => {
  const { states, warnings } = analyse({
    equations: { u: 'sin(u)' },
    initial: { u: 3 },
    noise: { u: 0.1 },
  });
  expectNear(states[0].values[0], Math.PI, 1e-12);
  expect(warnings.join(' ')).toMatch(/without their noise.*there may be more/);
});

test.each(['x', 't'])('equations that depend on %s are refused', (name) => {
  const problem = { equations: { u: `laplacian(u) - u + ${name}` }, ...line(), initial: { u: 0 } };
  expect(() => analyse(problem)).toThrow(`depends on ${name}, so there is no uniform steady state`);
});

test('no state is found just below 0, where a fractional power has no value', () => {
  const found = analyse({ equations: { u: 'u^1.5 - u - 1e-5' }, initial: { u: 0 } });
  expect(found.states).toHaveLength(1);
  expectNear(sorted(found)[0], 1 + 2e-5, 1e-8);
});
