// Values and derivatives of the density on walls, against solutions in closed form.
import { describe, expect, test } from 'vitest';
import { expectNear, expectWithin } from '#test-support';
import { cell, normalBelow, solve } from './support';

const interval = (boundary) => `bounds: { u: [0, 1] }\nboundary: { ${boundary} }`;

test('an absorbing threshold leaves the survivors of the inverse Gaussian law', async () => {
  const walls = 'bounds: { u: [null, 1] }\nboundary: { u-max: { value: 0 } }';
  const { frames, warnings } = await solve(
    cell('u: 0.5, y: -y', 'u: 1, y: 1', 'u: 0, y: "normal(0, 1)"', 'end: 4, every: 0.5', walls),
  );
  expect(warnings).toEqual([]);
  for (const { time: t, figures, variance } of frames.slice(1)) {
    const below = (x) => normalBelow((x - t / 2) / Math.sqrt(t));
    expectWithin(figures.mass, below(1) - Math.E * below(-1), 1e-3);
    expectWithin(variance.y, (1 + Math.exp(-2 * t)) / 2, 5e-3);
  }
});

test('a uniform start between absorbing walls decays in its first sine, by thirty orders', async () => {
  const { frames, warnings } = await solve(
    cell('u: 0', 'u: 1', 'u: random()', 'end: 15, every: 3', interval('u: { value: 0 }')),
  );
  expect(warnings).toEqual([]);
  for (const { time, figures, variance } of frames.slice(1)) {
    expectWithin(figures.mass, (8 / Math.PI ** 2) * Math.exp((-time * Math.PI ** 2) / 2), 5e-3);
    expectWithin(variance.u, 1 / 4 - 2 / Math.PI ** 2, 1e-3);
  }
});

test('a slope that is switched on at one wall feeds the mass, while the other reflects', async () => {
  const inflow = interval('u-min: { derivative: 2*(t > 0.6) }, u-max: no-flux');
  const { frames } = await solve(
    cell('u: 0', 'u: 1', 'u: random()', 'end: 2, every: 0.25', inflow),
  );
  for (const { time, figures } of frames) {
    expectWithin(figures.mass, 1 + Math.max(0, time - 0.6), 1e-3);
  }
});

describe.each(['weak', 'penalty'])('in the %s form', (form) => {
  test.each([
    'u-min: { derivative: W }, u-max: { value: W }',
    'u-min: { value: W }, u-max: { derivative: -W }',
  ])('the walls %s keep up the density W, which varies along them and in time', async (walls) => {
    const exact = 'definitions: { W: exp(t/2 - u - y^2)/sqrt(pi)/(1 - 1/e) }';
    const start = 'u: -log(1 - random()*(1 - 1/e)), y: "normal(0, sqrt(0.5))"';
    const more = `${exact}\n${interval(walls)}`;
    const text = cell('u: 0, y: -y', 'u: 1, y: 1', start, 'end: 2, every: 0.5', more);
    const { frames, warnings } = await solve(text, { 'tensor-form': form });
    expect(warnings).toEqual([]);
    for (const { time, figures, mean, variance } of frames) {
      expectWithin(figures.mass, Math.exp(time / 2), 1e-4);
      expectNear(mean.u, 1 - 1 / (Math.E - 1), 1e-4);
      expectNear(variance.y, 0.5, 1e-3);
    }
  });

  test('a reservoir and a sink hold the stationary density (e² − e²ᵘ)/(e² − 1)', async () => {
    const walls = interval('u-min: { value: exp(-y^2)/sqrt(pi) }, u-max: { value: 0 }');
    const text = cell('u: 1, y: -y', 'u: 1, y: 1', 'u: 0.5, y: 0', 'end: 4, every: 4', walls);
    const { last } = await solve(text, { 'tensor-form': form, stationary: true });
    const square = Math.exp(2);
    expectWithin(last.figures.mass, (square + 1) / (2 * (square - 1)), 1e-4);
    expectWithin(last.mean.u, (square - 1) / (2 * (square + 1)), 1e-4);
  });
});

test('walls that draw out more than there is stop the run', async () => {
  const drain = interval('u-min: { derivative: -2 }');
  const run = solve(cell('u: 0', 'u: 1', 'u: random()', 'end: 2, every: 1', drain));
  await expect(run).rejects.toThrow(/data in "boundary" keep/);
});
