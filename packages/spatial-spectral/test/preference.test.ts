import { expect, it } from 'vitest';
import { distance, nagumo, onGrid, problemOf, simulate } from '#test-support';

const heated = {
  equations: { u: 'laplacian(u)' },
  domain: { x: [0, 1], y: [0, 1] },
  grid: 24,
  boundary: { value: 'exp(x + y + 2*t)' },
  initial: { u: 'exp(x + y)' },
  time: { end: 0.5, every: 0.5 },
};

it('chooses chebyshev for smooth data on walls that no series fits, and beats fd', async () => {
  const errorOf = ({ last }) =>
    distance(last.fields, { u: onGrid(last, (x, y) => Math.exp(x + y + 1)) });
  const chosen = await simulate(heated);
  expect(chosen.plan.space).toBe('chebyshev');
  expect(errorOf(chosen)).toBeLessThan(errorOf(await simulate(heated, { space: 'fd' })) / 10);
});

it.each([
  ['given steps', { solver: { dt: 0.01 } }, /choice of steps/],
  ['a fine grid', { grid: 200 }, /12 to 128 nodes/],
  ['walls without flux', { boundary: 'no-flux' }, /sines and cosines fit/],
  ['advection', { equations: { u: 'laplacian(u) - dx(u)' } }, /plain diffusion/],
  ['a jump', { initial: { u: 'exp(x + y) + (x < 0.5)' } }, /may not be smooth/],
  ['thin fronts', { equations: { u: '1e-4*laplacian(u) - u^3' } }, /too thin/],
  ['a narrow ridge', { initial: { u: 'exp(x + y) + exp(-400*(x - 0.5)^2)' } }, /do not resolve/],
  ['a start that misses the walls', { initial: { u: 1 } }, /does not meet its walls/],
])('leaves chebyshev aside for %s', (_, change, reason) => {
  const { declined } = nagumo.explain(problemOf({ ...heated, ...change }));
  expect(declined.find(({ name }) => name === 'chebyshev')?.reason).toMatch(reason);
});
