import { runCase } from '@nagumo/sweep';
import { expect, test } from 'vitest';
import { expectNear, nagumo, problemOf } from '#test-support';

const expectMeasures = ({ measures }, expected, tolerance) => {
  expect(Object.keys(measures)).toEqual(Object.keys(expected));
  for (const name in expected) expectNear(measures[name], expected[name], tolerance);
};

test('an ODE is summarised over its frames, and its events are counted', async () => {
  const problem = problemOf({
    equations: { u: 'cos(t)' },
    initial: { u: 0 },
    events: { high: { when: 'u > 0.5', set: { u: 'u' } } },
    time: { first: 'pi', end: '4*pi', every: 'pi/200' },
  });
  const mean = -2 / (3 * Math.PI);
  const expected = { 'u.final': 0, 'u.min': -1, 'u.mean': mean, 'u.max': 1, 'high.count': 2 };
  expectMeasures(await runCase(nagumo, problem), expected, 2e-5);
});

const heat = (grid, solver = {}) =>
  problemOf({
    equations: { u: 'laplacian(u)' },
    domain: { x: [0, '2*pi'], y: [0, 1] },
    grid,
    boundary: 'periodic',
    initial: { u: '2 + cos(x)' },
    time: { end: 1, every: 1 },
    probes: [{ x: 1, y: 0 }],
    solver,
  });

test('a field is summarised over space at the end', async () => {
  const wave = Math.exp(-1);
  const probe = 2 + wave * Math.cos(1);
  const expected = { 'u.min': 2 - wave, 'u.mean': 2, 'u.max': 2 + wave, 'u.probe1': probe };
  expectMeasures(await runCase(nagumo, heat(8)), expected, 1e-6);
});

test('a case takes one thread, even on a large grid, unless it asks for more', async () => {
  async function threadsOf(problem) {
    const follow = ({ plan }) => {
      throw plan.threads;
    };
    return runCase(nagumo, problem, { follow }).catch((threads) => threads);
  }
  expect(await threadsOf(heat(512))).toBe(1);
  expect(await threadsOf(heat(512, { threads: 2 }))).toBe(2);
});
