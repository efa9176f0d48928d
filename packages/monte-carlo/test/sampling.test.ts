import { describe, expect, it } from 'vitest';
import { expectNear, modelOf, populate, problemOf } from '#test-support';

const walk = {
  equations: { x: 0, y: 0 },
  noise: { x: 1, y: 1 },
  initial: { x: 0, y: 0 },
  time: { end: 2, every: 1 },
};
const run = (specification, solver = {}, options = undefined) =>
  populate(
    problemOf(specification, { population: 'monte-carlo', dt: 1, paths: 101, ...solver }),
    options,
  );
const meanOf = (values) => values.reduce((a, b) => a + b) / values.length;

describe('the random numbers', () => {
  it('are normal, and independent across paths, sources and steps', async () => {
    const n = 200_000;
    const { frames } = await run(walk, { paths: n }, { particles: n });
    const [first, second] = [1, 2].map((index) => frames[index].particles.centres);
    const x = first.filter((_, i) => i % 2 === 0);
    const partners = {
      source: (i) => first[2 * i + 1],
      step: (i) => second[2 * i] - x[i],
      neighbour: (i) => x[(i + 1) % n],
      'same generator': (i) => x[(i + n / 2) % n],
    };
    const error = 4 / Math.sqrt(n / 2);
    for (const partner of Object.values(partners)) {
      expectNear(meanOf(x.map((value, i) => value * partner(i))), 0, error);
      expectNear(meanOf(x.map((value, i) => (value * partner(i)) ** 2)), 1, 3 * error);
    }
    // Φ(z) from tables, tails included.
    for (const [z, share] of [
      [-3, 0.00135],
      [-1, 0.158655],
      [0, 0.5],
      [0.5, 0.691462],
      [2, 0.97725],
      [3.5, 0.999767],
    ]) {
      expectNear(
        meanOf(x.map((value) => Number(value < z))),
        share,
        4 * Math.sqrt((share * (1 - share)) / n),
      );
    }
  });

  it('depend on the seed, and not on the backend', async () => {
    const [wasm, js, other] = await Promise.all([
      run(walk),
      run(walk, { backend: 'js' }),
      run({ ...walk, seed: 7 }),
    ]);
    expect((await run(walk)).last).toEqual(wasm.last);
    expectNear(js.last.mean.x, wasm.last.mean.x, 1e-12);
    expect(Math.abs(other.last.mean.x - wasm.last.mean.x)).toBeGreaterThan(1e-4);
  });
});

describe('the standard errors', () => {
  it('count the amplification by feedback, which independent paths would hide', async () => {
    // The sample mean obeys dm = m dt + dW/√n, so its variance at t = 2 is (e⁴ − 1)/2n.
    const paths = 2000;
    const { last } = await run(
      { ...walk, equations: { x: '2*mean(x) - x', y: 0 } },
      { dt: 0.05, paths, replicas: 100 },
    );
    expectNear(last.errors.mean.x / Math.sqrt(Math.expm1(4) / (2 * paths)), 1, 0.25);
    expectNear(last.errors.mean.y / Math.sqrt(2 / paths), 1, 0.25);
  });
});

describe('Monte Carlo', () => {
  it('takes 100,000 paths unless told otherwise', async () => {
    const { plan, last } = await populate(problemOf(walk, { population: 'monte-carlo', dt: 1 }));
    expect(plan.paths).toBe(100_000);
    expectNear(last.errors.mean.x, Math.sqrt(2 / 100_000), 1e-4);
  });

  it('agrees with a Fourier solution for coupled Van der Pol oscillators', async () => {
    const problem = modelOf(
      'van-der-pol-population',
      { 'time.end': 10, 'time.every': 5 },
      { population: 'monte-carlo', paths: 10_000 },
    );
    const { frames, warnings } = await populate(problem);
    const exact = [
      { mean: { x1: -1.36703, x2: -1.40882 }, variance: { x1: 0.13026, x2: 0.21052 } },
      { mean: { x1: -1.04657, x2: 1.72717 }, variance: { x1: 0.97724, x2: 0.1457 } },
    ];
    frames.slice(1).forEach((frame, i) => {
      for (const moment of ['mean', 'variance']) {
        for (const name of ['x1', 'x2']) {
          expectNear(frame[moment][name], exact[i][moment][name], 4 * frame.errors[moment][name]);
        }
      }
    });
    expect(warnings).toEqual([]);
  });

  it.each([
    [{ paths: 1.5 }, /whole number/],
    [{ paths: 1e10 }, /has memory for/],
    [{ substeps: 0 }, /substeps must be/],
    [{ replicas: 1 }, /replicas must be/],
    [{ integrator: 'rk4' }, /stochastic-heun/],
  ])('refuses %o', async (solver, message) => {
    await expect(run(walk, solver)).rejects.toThrow(message);
  });

  it('refuses a problem with a domain', async () => {
    const field = {
      equations: { u: 0 },
      initial: { u: 0 },
      time: { end: 1 },
      domain: { x: [0, 1] },
      grid: 8,
      boundary: 'periodic',
    };
    await expect(run(field)).rejects.toThrow(/single cells/);
  });

  it('warns of an unstable step, and stops when the paths overflow', async () => {
    const stiff = { equations: { x: '-100*x' }, initial: { x: 1 }, time: { end: 1, every: 1 } };
    expect((await run(stiff, { dt: 0.1 })).warnings).toEqual([expect.stringMatching(/unstable/)]);
    await expect(run({ ...stiff, time: { end: 100 } }, { dt: 0.1 })).rejects.toThrow(
      /x is no longer finite/,
    );
  });
});
