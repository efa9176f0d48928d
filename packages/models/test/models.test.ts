import { models } from '@nagumo/models';
import { expect, test } from 'vitest';
import { problemOf, simulate, solver, upwardZeros } from './simulate';

test('names are distinct and easy to type', () => {
  const names = models.map(({ name }) => name);
  expect(new Set(names).size).toBe(names.length);
  for (const name of names) expect(name).toMatch(/^[a-z\d]+(-[a-z\d]+)*$/);
});

test.each(models.filter(({ command }) => !command).map(({ name }) => name))(
  '%s has a plan without warnings, and starts',
  async (name) => {
    const problem = problemOf(name);
    expect(problem.title).toBeTruthy();
    expect(solver.explain(problem).warnings).toEqual([]);

    const brief = { 'time.end': '0.01', 'time.every': '0.01' };
    const { frames } = await simulate(
      problemOf(name, problem.axes.length > 0 ? { ...brief, grid: '32' } : brief),
    );
    expect(frames.map(({ time }) => time)).toEqual([0, 0.01]);
    const isAlgebraic = problem.constraints?.every(({ gives }) => gives === 'zero');
    if (!isAlgebraic) expect(frames[1].fields).not.toEqual(frames[0].fields);
  },
);

// The reference values below come from an independent solver, on the grids given here.
const atOrigin = (problem) => ({ ...problem, probes: [problem.axes.map(() => 0)] });

test('gray-scott-pulses reaches the reference values at t = 20', async () => {
  const problem = problemOf(
    'gray-scott-pulses',
    { 'time.end': '20', grid: '512' },
    { tolerance: 1e-9 },
  );
  const { last } = await simulate(atOrigin(problem));
  expect(last.probes[0].u).toBeCloseTo(0.05000238, 6);
  expect(last.probes[0].v).toBeCloseTo(1.29150129, 6);
});

test('fisher-2d reaches the reference value at t = 5', async () => {
  const { last } = await simulate(atOrigin(problemOf('fisher-2d', { 'time.end': '5' })));
  expect(last.probes[0].u).toBeCloseTo(0.80395786, 5);
});

test('labyrinth reaches the reference values at t = 10', async () => {
  const problem = problemOf('labyrinth', { 'time.end': '10', grid: '128' }, { tolerance: 1e-7 });
  const { last } = await simulate(atOrigin(problem));
  expect(last.probes[0].u).toBeCloseTo(0.9635105, 5);
  expect(last.probes[0].v).toBeCloseTo(0.0799956, 5);
});

test.each([0.25, 0.5])('the front of fisher runs at δ + 1/δ for δ = %d', async (delta) => {
  const { frames } = await simulate(
    problemOf('fisher', { delta: String(delta), 'time.every': '5' }),
  );
  const [before, after] = frames.slice(-2).map(
    ({ grid, fields }) =>
      upwardZeros(
        grid.axes[0].nodes,
        fields.u.map((u) => u - 0.5),
      )[0],
  );
  expect((before - after) / 5).toBeCloseTo(delta + 1 / delta, 2);
});

test('fitzhugh-nagumo-cell fires only while the current flows', async () => {
  const { frames } = await simulate(problemOf('fitzhugh-nagumo-cell'));
  const spikes = upwardZeros(
    frames.map(({ time }) => time),
    frames.map(({ fields }) => fields.v[0]),
  );
  expect(spikes.length).toBeGreaterThan(4);
  expect(spikes.filter((time) => time < 50 || time > 305)).toEqual([]);
});
