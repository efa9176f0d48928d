import { findRoot } from '@nagumo/numerics/internal';
import { describe, expect, it } from 'vitest';
import { expectWithin, runToEnd } from '#test-support';
import {
  errorOnGrid,
  heat,
  onLine,
  paperLevels,
  slope,
  speedOf,
  tailError,
  value,
  wave,
} from './cases';

it.each([
  [16, 3.8413e-4],
  [32, 9.6384e-5],
  [64, 2.4057e-5],
])('between fixed values, %d levels have the known error', async (levels, error) => {
  const solver = paperLevels(levels, { tolerance: 1e-10 });
  const { last } = await runToEnd(heat('x + 0.2*sin(pi*x)', { x: { value: 'x' } }, 0.1, solver));
  const exact = (x) => x + 0.2 * Math.sin(Math.PI * x) * Math.exp(-0.1 * Math.PI ** 2);
  const { x, u } = last.particles.values;
  const errors = x.map((position, i) =>
    Math.abs(position - findRoot((s) => exact(s) - u[i], 0, 1)),
  );
  expectWithin(Math.max(...errors), error, 0.02);
});

describe('levels enter and leave through walls', () => {
  it.each([
    { integrator: 'front-euler', dt: 0.001 },
    { integrator: 'front-picard', dt: 0.01 },
    { integrator: 'front-newton' },
    { integrator: 'front-newton', dt: 0.5 },
  ])('with %j', async (solver) => {
    const changes = { domain: { x: [-2, 2] }, boundary: { 'x-min': value, 'x-max': slope(1) } };
    const { last } = await runToEnd(onLine(0.9, 2, { levels: 32, ...solver }, changes));
    const error = errorOnGrid(last, (x, t) => wave(0.9, x, t));
    expect(error).toBeLessThan(solver.dt === 0.5 ? 1e-2 : 1e-3);
  });

  it('at one end, while the other is open', async () => {
    const changes = { domain: { x: [-1, 10] }, boundary: { 'x-min': value, 'x-max': 'open' } };
    const { last } = await runToEnd(onLine(0.25, 4, { levels: 128, dt: 0.01 }, changes));
    expect(errorOnGrid(last, (x, t) => wave(0.25, x, t))).toBeLessThan(tailError(1, 128));
  });
});

it('walls far out in the tails do not disturb the front', async () => {
  const changes = { domain: { x: [-40, 40] }, boundary: { x: value } };
  const { figures } = await runToEnd(onLine(0.75, 10, { levels: 64, dt: 0.1 }, changes));
  expectWithin(figures['front position'], 10 * speedOf(0.75), 0.005);
});

describe('a run stops when a wall ends the monotony', () => {
  const ramp = (lower) => ({ 'x-min': lower, 'x-max': { value: 1 } });

  it.each([
    ['a value that rises too fast', ramp({ value: '10*t' })],
    ['a value that jumps', ramp({ value: '0.5*(t > 0.02)' })],
    ['a slope that turns', ramp({ derivative: '20*t - 1' })],
  ])('%s', async (_, boundary) => {
    const run = runToEnd(heat('x', boundary, 0.08, { levels: 32, dt: 0.001 }));
    await expect(run).rejects.toThrow(/no longer monotone at x-min/);
  });
});

it('a slope that the levels cannot resolve brings a warning', async () => {
  const boundary = { 'x-min': { derivative: -1e-4 }, 'x-max': { value: 1 } };
  const { warnings } = await runToEnd(heat('x', boundary, 0.01, { levels: 16, dt: 0.001 }));
  expect(warnings.join()).toMatch(/slope at x-min is far below/);
});
