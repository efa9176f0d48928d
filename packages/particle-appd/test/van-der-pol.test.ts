import { explainPopulation } from '@nagumo/numerics';
import { expectNear, modelOf, nagumo, problemOf } from '#test-support';
import { describe, expect, it } from 'vitest';
import { follow, followModel, vanDerPol } from './support.js';

const published = { scales: [1, 1], 'merge-tolerance': 0.1, tolerance: 2e-5 };

describe('coupled Van der Pol oscillators', () => {
  it('are right to 0.005 by default, without a warning', async () => {
    const { error, warnings } = await vanDerPol({});
    expect(error).toBeLessThan(0.005);
    expect(warnings).toEqual([]);
  });

  it('are right to 0.02 with the corrected constants', async () => {
    const { error, last } = await vanDerPol({ ...published, 'appd-variant': 'corrected' });
    expect(error).toBeLessThan(0.02);
    expect(last.figures['peak particles']).toBeLessThanOrEqual(210);
  });

  it("are off by about 0.15 with the paper's", async () => {
    const { error, last } = await vanDerPol({ ...published, 'appd-variant': 'paper' });
    expect(error).toBeLessThan(0.2);
    expectNear(last.mean.x1, -0.9005, 0.03);
  });

  it('have errors within the estimate from a finer run', async () => {
    const coarse = { 'split-tolerance': 0.03, 'merge-tolerance': 1e-3 };
    const { frames, errors, error } = await vanDerPol(coarse, { estimateError: true });
    const estimates = frames
      .slice(1)
      .flatMap(({ errors: { mean, variance } }) => [mean.x1, mean.x2, variance.x1, variance.x2]);
    estimates.forEach((estimate, k) => expect(estimate).toBeGreaterThan(errors[k]));
    expect(Math.max(...estimates)).toBeLessThan(5 * error);
  });

  it('do not depend on the unit of a field', async () => {
    const { last } = await follow(
      {
        equations: { x: '1.5*(x - x^3/3 - y/1000) + 0.5*mean(x)', y: '1000*x/1.5' },
        noise: { x: 'sqrt(0.1)', y: '1000*sqrt(0.1)' },
        initial: { x: 'normal(2, 0.2)', y: 'normal(0, 200)' },
        time: { end: 10, every: 10 },
      },
      { dt: 0.05 },
    );
    expectNear(last.mean.x, -1.04657, 0.005);
    expectNear(last.mean.y, 1727.17, 5);
  });

  it('report a cap that binds, and keep to it', async () => {
    const { warnings, last, error } = await vanDerPol({ 'particle-limit': 30 });
    expect(warnings).toEqual([
      expect.stringMatching(/cap of 30 particles was first reached at t = /),
    ]);
    expect(last.figures['peak particles']).toBeLessThanOrEqual(30);
    expect(error).toBeLessThan(0.2);
  });
});

describe('bad input', () => {
  it.each([
    [{ 'split-tolerance': 0 }, /split-tolerance must be a positive/],
    [{ 'particle-limit': 2.5 }, /whole number/],
    [{ scales: [1] }, /one positive number for each field/],
    [{ paths: 100 }, /paths/],
  ])('%o is refused', async (solver, message) => {
    await expect(followModel('van-der-pol-population', {}, solver)).rejects.toThrow(message);
  });

  it('with events is refused', async () => {
    await expect(followModel('izhikevich')).rejects.toThrow(/events/);
  });

  it('that blows up is reported with its time', async () => {
    const problem = { equations: { x: 'x^2' }, initial: { x: 1 }, time: { end: 2, every: 2 } };
    await expect(follow(problem)).rejects.toThrow(/cannot be followed beyond t = (1|0\.99)/);
  });

  it('with a step too long for the coupling gets a warning', () => {
    const problem = {
      equations: { x: '50*(mean(x) - x)' },
      initial: { x: 1 },
      time: { end: 1, every: 1 },
    };
    const { warnings } = explainPopulation(
      nagumo,
      problemOf(problem, { population: 'appd', dt: 0.1 }),
    );
    expect(warnings).toEqual([expect.stringMatching(/Use 0.005 or less/)]);
  });
});

describe('the resolver', () => {
  it('takes APPD for smooth oscillators', () => {
    expect(explainPopulation(nagumo, modelOf('van-der-pol-population')).plan.population).toBe(
      'appd',
    );
  });

  it('takes another method for many nonlinear fields', () => {
    const ring = (formula) =>
      Object.fromEntries([0, 1, 2, 3, 4, 5, 6, 7].map((i) => [`x${i}`, formula(i)]));
    const problem = {
      equations: ring((i) => `x${(i + 1) % 8} - x${i}^3`),
      noise: ring(() => 0.2),
      initial: ring(() => 1),
      time: { end: 3, every: 1 },
    };
    const { declined } = explainPopulation(nagumo, problemOf(problem));
    expect(declined.find(({ name }) => name === 'appd').reason).toMatch(/so many dimensions/);
  });

  it('takes another method where the drift jumps', () => {
    const problem = {
      equations: { x: '-sign(x)' },
      noise: { x: 1 },
      initial: { x: 1 },
      time: { end: 5, every: 1 },
    };
    expect(explainPopulation(nagumo, problemOf(problem)).plan.population).not.toBe('appd');
  });
});
