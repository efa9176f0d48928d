import { describe, expect, it } from 'vitest';
import { runToEnd } from '#test-support';
import { errorOnGrid, heat, onLine, slope, value, wave } from './cases';

describe('levels enter and leave through walls', () => {
  /** The order from N to 4N levels, with steps that shrink as 1/N². */
  async function orderOf(problemWith, exact, dt) {
    const coarse = await runToEnd(problemWith({ levels: 64, dt }));
    const fine = await runToEnd(problemWith({ levels: 256, dt: dt / 16 }));
    expect(fine.warnings).toEqual([]);
    const error = errorOnGrid(fine.last, exact);
    return { order: Math.log2(errorOnGrid(coarse.last, exact) / error) / 2, error, fine };
  }

  it.each([
    ['values', 0.9, { x: value }],
    ['values', 0.1, { x: value }],
    ['slopes', 0.9, { 'x-min': slope(-1), 'x-max': slope(1) }],
    ['slopes', 0.1, { 'x-min': slope(-1), 'x-max': slope(1) }],
    ['a value and a slope', 0.9, { 'x-min': value, 'x-max': slope(1) }],
  ])('with %s that follow the wave for a = %d, at second order', async (_, a, boundary) => {
    const between = (solver) => onLine(a, 2, solver, { domain: { x: [-2, 2] }, boundary });
    const { order, error, fine } = await orderOf(between, (x, t) => wave(a, x, t), 0.01);
    expect(order).toBeGreaterThan(1.85);
    expect(error).toBeLessThan(2e-5);
    const [before, after] = fine.frames.map(({ particles }) => particles.values.u);
    expect(Math.abs(after[0] - before[0])).toBeGreaterThan(0.05);
  });

  it('with steady slopes that raise u without end', async () => {
    const boundary = { 'x-min': { derivative: -1 }, 'x-max': { derivative: 2 } };
    const exact = (x, t) => x + x ** 2 / 2 + t;
    const { last } = await runToEnd(heat('x + x^2/2', boundary, 10, { levels: 64, dt: 0.002 }));
    expect(errorOnGrid(last, exact)).toBeLessThan(0.01);
  });

  it.each([
    ['grows', 'exp(x + t)', (x, t) => Math.exp(x + t)],
    ['shrinks', 'sin(x)*exp(-t)', (x, t) => Math.sin(x) * Math.exp(-t)],
  ])('and are laid afresh as the rise %s twentyfold', async (_, formula, exact) => {
    const problem = heat(formula.replace('t', '0'), { x: { value: formula } }, 3, {
      levels: 32,
      dt: 0.002,
    });
    const { frames, last } = await runToEnd({ ...problem, time: { start: 0, end: 3, every: 0.1 } });
    const counts = frames.map(({ particles }) => particles.values.x.length);
    expect(Math.min(...counts)).toBeGreaterThanOrEqual(16);
    expect(Math.max(...counts)).toBeLessThanOrEqual(64);
    expect(errorOnGrid(last, exact) / exact(1, 3)).toBeLessThan(1 / 32 ** 2);
  });
});

it('a run stops when the reaction pulls u below the value at a wall, as a grid confirms', async () => {
  const boundary = { 'x-min': { value: 'wave(x, 0)' }, 'x-max': { value: 'wave(x, 0)' } };
  const until = (end, solver) =>
    runToEnd(onLine(0.9, end, solver, { domain: { x: [-1, 20] }, boundary }));
  const dips = async (end) => {
    const { u } = (await until(end, { space: 'fd' })).fields;
    return u[1] < u[0];
  };
  expect([await dips(1), await dips(10)]).toEqual([false, true]);
  await until(1, { space: 'front' });
  await expect(until(10, { space: 'front' })).rejects.toThrow(/no longer monotone at x-min/);
});
