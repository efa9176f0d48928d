import { describe, expect, it } from 'vitest';
import { distance, expectNear, expectWithin, runToEnd, simulate } from '#test-support';
import { mixed } from './cases';

describe.each([2, 3])('in %d dimensions, with three fields and a forcing', (dimension) => {
  const axes = ['x', 'y', 'z'].slice(0, dimension);
  const last = axes[dimension - 1];
  const density = `1 + 0.4*cos(x)*sin(${last})`;
  const common = {
    definitions: { rho: density },
    domain: Object.fromEntries(axes.map((name) => [name, [0, '2*pi']])),
    grid: [12, 8, 6].slice(0, dimension),
    boundary: 'periodic',
    initial: { a: 0.1, v: `0.5 + 0.3*sin(x + ${last})`, b: '0.2*cos(y)' },
    time: { end: 1, every: 1 },
  };
  const kinetics = { a: 'v^2 - a', v: 'tanh(v) - a*b + sin(3*t + x)', b: '0.5*(v - b)*a' };
  const network = (range, dt) =>
    simulate({
      ...common,
      equations: kinetics,
      network: { field: 'v', density: 'rho', kernel: { gaussian: 0.1 }, range, particles: 5 },
      solver: { dt },
    });

  it('the scheme tends to the diffusive limit at second order, in the step and in the range', async () => {
    const equations = {
      ...kinetics,
      v: `${kinetics.v} + 0.05*(laplacian(rho*v) - v*laplacian(rho))`,
    };
    const { fields } = await simulate(
      { ...common, equations },
      { space: 'spectral', integrator: 'rk4', dt: 0.01 },
    );
    const errorAt = async (range, dt) => distance(fields, (await network(range, dt)).fields);
    expectWithin((await errorAt(0, 0.04)) / (await errorAt(0, 0.02)), 4, 0.05);
    expectWithin((await errorAt(0.4, 0.004)) / (await errorAt(0.2, 0.004)), 4, 0.1);
  });
});

describe('particles', () => {
  const spreadAs = (initial, particles, changes = {}) =>
    runToEnd(
      mixed(
        1,
        { dt: 0.01 },
        {
          network: { kernel: { gaussian: 0.1 }, range: 1, particles },
          grid: 4,
          initial,
          ...changes,
        },
      ),
    );
  const meanOf = (values) => values.reduce((sum, value) => sum + value) / values.length;

  it('are loaded with the exact mean, nearly the variance, and independent draws uncorrelated', async () => {
    const { frames } = await spreadAs({ v: 'normal(1, 0.2)', w: 'uniform(-1, 1)' }, 50);
    const { v, w } = frames[0].particles.values;
    expectNear(meanOf(v), 1, 1e-14);
    expectNear(meanOf(w), 0, 1e-14);
    expectWithin(meanOf(v.map((value) => (value - 1) ** 2)), 0.04, 0.03);
    expectWithin(meanOf(w.map((value) => value ** 2)), 1 / 3, 0.001);
    const correlation = meanOf(v.map((value, i) => (value - 1) * w[i])) / Math.sqrt(0.04 / 3);
    expect(Math.abs(correlation)).toBeLessThan(0.05);
  });

  it('draw together at the rate Ψ̄ρ/ε²', async () => {
    const { frames } = await spreadAs({ v: 'uniform(0, 1)', w: 0 }, 7, {
      equations: { v: 0, w: 0 },
    });
    const [before, after] = frames.map(({ particles }) => particles.measures['particle spread']);
    expectWithin(after / before, Math.exp(-2), 1e-4);
  });
});

describe('where the density vanishes', () => {
  const patch = (range, changes = {}) =>
    mixed(
      range,
      { dt: 0.01 },
      {
        equations: { v: 0, w: 0 },
        network: { density: 'max(0, cos(x))^4', kernel: { gaussian: 0.02 }, range },
        grid: 128,
        initial: { v: '2 + sin(x)', w: 0 },
        ...changes,
      },
    );

  it.each([1, 0])('frames hold NaN, and ∫ρv is conserved at range %d', async (range) => {
    const { frames, warnings } = await runToEnd(patch(range, { initial: { v: 'exp(x)', w: 0 } }));
    const { nodes } = frames[0].grid.axes[0];
    const isEmpty = [...frames[1].fields.v].map(Number.isNaN);
    expect(isEmpty).toEqual([...nodes].map((x) => Math.abs(x) > Math.PI / 2 - 1e-6));
    const [before, after] = frames.map(({ fields }) =>
      fields.v.reduce((sum, v, j) => sum + (v * Math.cos(nodes[j]) ** 4 || 0), 0),
    );
    expectWithin(after, before, 1e-12);
    expect(Math.abs(frames[1].fields.v[80] - frames[0].fields.v[80])).toBeGreaterThan(0.01);
    expect(warnings).toEqual([]);
  });

  it('probes and outputs work among the members, and a probe elsewhere is refused', async () => {
    const { frames } = await runToEnd(
      patch(1, { probes: [{ x: 0.3 }], outputs: { square: 'v^2' } }),
    );
    expectNear(frames[0].probes[0].square, (2 + Math.sin(0.3)) ** 2, 1e-5);
    expect([frames[0].outputs.square[0], frames[0].outputs.square[64]]).toEqual([NaN, 4]);
    await expect(runToEnd(patch(1, { probes: [{ x: 3 }] }))).rejects.toThrow(
      /no members at the probe/,
    );
  });
});

it.each([
  [{ boundary: 'no-flux' }, /needs a periodic box/],
  [{ equations: { v: 'dxx(v)', w: 0 } }, /holds a derivative/],
  [{ noise: { v: 0.1 } }, /noise/],
  [{ mask: 'x > 0' }, /mask/],
  [{ solver: { integrator: 'rk4' } }, /right-hand side/],
  [{ solver: { 'damped-steps': 0.5 } }, /damped-steps/],
  [{ network: { kernel: { ball: 1 }, range: -1 } }, /0 or more/],
  [{ network: { kernel: { ball: 1, gaussian: 1 }, range: 1 } }, /exactly one kernel/],
  [
    { network: { kernel: { profile: 'nothing', radius: 1 }, range: 1 } },
    /function of the distance/,
  ],
  [{ network: { kernel: { ball: 1 }, range: 1, particles: 1 } }, /cannot carry the spread/],
  [{ network: { kernel: { ball: 1 }, range: 1, field: 'q' } }, /"q"/],
  [
    { network: { kernel: { ball: 1 }, range: 1, density: 'cos(x)' } },
    /nowhere negative|density of the network is -/,
  ],
  [{ network: { kernel: { ball: 1 }, range: 1, density: 'v' } }, /position and parameters|cannot/],
])('%j is refused', async (changes, reason) => {
  await expect((async () => runToEnd(mixed(1, {}, changes)))()).rejects.toThrow(reason);
});
