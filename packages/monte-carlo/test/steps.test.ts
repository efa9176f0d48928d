import { describe, expect, it } from 'vitest';
import { expectNear, populate, problemOf } from '#test-support';

/** The mean of x is cos t, and its variance 0.0004·t. */
const oscillator = (noise = 0.02) => ({
  equations: { x: 'y', y: '-x' },
  noise: { x: noise, y: noise },
  initial: { x: 1, y: 0 },
  time: { end: 11, every: 11 },
});
const paths = { population: 'monte-carlo', paths: 4000 };

it('takes a step that suits a spike which only its reset keeps finite', async () => {
  // v = tan(t − π/4) reaches 5 after atan 5 + π/4 = 2.159, and so is reset twice by t = 5.
  const { last, steps } = await populate(
    problemOf(
      {
        equations: { v: '1 + v^2' },
        events: { spike: { when: 'v >= 5', set: { v: -1 } } },
        initial: { v: -1 },
        time: { end: 5, every: 5 },
      },
      { paths: 2 },
    ),
  );
  expect(steps).toBeLessThan(5000);
  expect(last.figures['spike per member']).toBe(2);
  expectNear(last.mean.v, Math.tan(5 - 2 * (Math.atan(5) + Math.PI / 4) - Math.PI / 4), 0.02);
});

describe('the error of the steps', () => {
  it('is brought down to the standard error where no step is given', async () => {
    const { last, plan, warnings } = await populate(problemOf(oscillator(), paths));
    expect(plan.substeps).toBeGreaterThan(1);
    expectNear(last.mean.x, Math.cos(11), 4 * last.errors.mean.x);
    expect(warnings).toEqual([]);
  });

  it('brings a warning where that would take too many', async () => {
    const { warnings } = await populate(problemOf(oscillator(1e-5), paths));
    expect(warnings).toEqual([expect.stringMatching(/likely to exceed the standard errors/)]);
  });

  it('is beyond the standard error with a long step, and within the estimate', async () => {
    const problem = problemOf(oscillator(), { ...paths, dt: 0.2 });
    const { last: plain } = await populate(problem);
    const { last: checked } = await populate(problem, { estimateError: true });
    const error = Math.abs(plain.mean.x - Math.cos(11));
    expect(checked.mean).toEqual(plain.mean);
    expect(plain.errors.mean.x).toBeLessThan(error / 20);
    expect(checked.errors.mean.x).toBeGreaterThan(error);
    expect(checked.errors.mean.x).toBeLessThan(2 * error);
  });
});
