// The figures for the examples of Hanke (2018) come from an independent implementation.
import { twoBlockStepLimit } from '@nagumo/integrators-implicit';
import { describe, expect, it } from 'vitest';
import {
  distance,
  expectNear,
  expectWithin,
  modelOf,
  nagumo,
  problemOf,
  quickChecks,
  runChecks,
  runToEnd,
  simulate,
} from '#test-support';
import { twoBlocksOf } from '../src/hines/blocks.js';

async function solve(problem) {
  const result = await runToEnd(problem);
  const values = Object.fromEntries(
    Object.entries(result.fields).map(([name, [value]]) => [name, value]),
  );
  return { ...result, values };
}
const cell = (I, solver) => solve(modelOf('hodgkin-huxley-1952', { I, 'time.every': 20 }, solver));
const spine = (solver, set = {}) =>
  solve(modelOf('soma-dendrite-spine', { 'time.every': 0.1, ...set }, solver));
const V_AT_END = { 14.2: 36.42624564, [-14.2]: -20.289495904 };
const V1_AT_END = -0.018970365;

/** The times at which a series rises through a level. */
const rises = (frames, valueOf, level) =>
  frames.slice(1).flatMap((frame, i) => {
    const [a, b] = [valueOf(frames[i]), valueOf(frame)];
    return a < level && b >= level
      ? [frames[i].time + ((frame.time - frames[i].time) * (level - a)) / (b - a)]
      : [];
  });

describe.each(['hines', 'cmhines', 'modhines', 'modhext', 'modhnew', 'gated-strang'])(
  '%s',
  (name) => {
    runChecks(quickChecks(name));
  },
);

describe('the two blocks', () => {
  it('are found in a model with compartments and calcium', () => {
    expect(twoBlocksOf(modelOf('soma-dendrite-spine'))).toEqual({
      voltages: [[0, 1, 2]],
      gates: [[3, 4, 5, 6, 7], [8]],
    });
  });

  it('are found in two cells joined by a synapse, in any order of declaration', () => {
    const problem = problemOf({
      equations: {
        n1: 'exp(V1)*(1 - n1) - n1',
        V1: '-n1^4*V1 - s*V1',
        s: 'tanh(V2) - s',
        n2: 'exp(V2)*(1 - n2) - n2',
        V2: '1 - n2^4*V2',
      },
      initial: { n1: 0, V1: 0, s: 0, n2: 0, V2: 0 },
      time: { end: 1 },
    });
    expect(twoBlocksOf(problem)).toEqual({ voltages: [[1, 4]], gates: [[0, 2, 3]] });
  });

  it('need two fields, and names that exist', () => {
    const decay = { equations: { u: '-u' }, initial: { u: 1 }, time: { end: 1 } };
    expect(() => nagumo.explain(problemOf(decay, { integrator: 'cmhines' }))).toThrow(
      'needs two blocks',
    );
    expect(() => nagumo.explain(modelOf('hodgkin-huxley', {}, { voltages: 'W' }))).toThrow(
      'no field "W"',
    );
  });
});

describe('the Hodgkin-Huxley cell', () => {
  it('has the known final states and spike time', async () => {
    const solver = { integrator: 'modhext', tolerance: 1e-11 };
    const quiet = await cell(14.2, solver);
    Object.entries({ V: 36.42624564, m: 0.00043715929, n: 0.03975941648, h: 0.9954519785 }).forEach(
      ([name, value]) => expectNear(quiet.values[name], value, 1e-7),
    );
    const firing = await solve(modelOf('hodgkin-huxley-1952', { 'time.every': 0.002 }, solver));
    Object.entries({ V: -20.289495904, m: 0.2454845772, n: 0.4401877899, h: 0.3653267177 }).forEach(
      ([name, value]) => expectNear(firing.values[name], value, 1e-6),
    );
    expectNear(rises(firing.frames, ({ fields }) => -fields.V[0], 50)[0], 7.39458, 1e-4);
  });

  it.each([
    [14.2, 'cmhines', 'voltages', 200, [4.5552e-4, 1.1408e-4, 2.8533e-5], 0.005],
    [14.2, 'cmhines', 'gates', 200, [3.6397e-5, 9.3188e-6, 2.3435e-6], 0.005],
    [-14.2, 'cmhines', 'voltages', 400, [0.1166, 0.02949, 0.0073939], 0.005],
    [-14.2, 'cmhines', 'gates', 400, [0.18129, 0.046035, 0.011554], 0.005],
    [-14.2, 'modhext', 'voltages', 400, [3.942e-4, 2.706e-5, 1.776e-6], 0.02],
    [-14.2, 'gated-strang', 'voltages', 400, [0.58375, 0.15113, 0.038123], 0.005],
  ])(
    'at I = %d has the known errors with %s and %s outside',
    async (I, integrator, outer, fewest, errors, margin) => {
      for (const [i, error] of errors.entries()) {
        const { values } = await cell(I, {
          integrator,
          'outer-block': outer,
          dt: 20 / (fewest * 2 ** i),
        });
        expectWithin(values.V - V_AT_END[I], error, margin);
      }
    },
  );

  it.each([
    ['modhines', {}, [110, 0.22], [457, 8.9e-3]],
    ['modhext', {}, [87, 0.065], [353, 1.8e-4]],
    ['modhnew', { estimate: 'hermite' }, [178, 0.13], [719, 9e-3]],
    ['modhnew', { estimate: 'divided' }, [135, 0.64], [528, 0.023]],
  ])('takes the known steps with %s %o', async (integrator, options, ...expected) => {
    for (const [i, tolerance] of [1e-4, 1e-6].entries()) {
      const { values, steps } = await cell(-14.2, {
        integrator,
        tolerance,
        scales: [100, 1, 1, 1],
        ...options,
      });
      expectWithin(steps, expected[i][0], 0.3);
      expectNear(Math.log(Math.abs(values.V - V_AT_END[-14.2]) / expected[i][1]), 0, Math.log(3));
    }
  });

  it.each([-40, -55])('is right where its rate laws are 0/0, at V = %d', async (V) => {
    const from = (start) =>
      solve(
        modelOf(
          'hodgkin-huxley',
          { 'initial.V': start, 'time.end': 1 },
          { integrator: 'cmhines', dt: 0.05 },
        ),
      );
    expect(distance((await from(V)).fields, (await from(V + 1e-9)).fields)).toBeLessThan(1e-7);
  });
});

it('staggered steps equal one-step ones with the gates outside', async () => {
  for (const [run, dt] of [
    [(solver) => cell(-14.2, solver), 0.05],
    [spine, 1e-4],
  ]) {
    const [a, b] = [
      await run({ integrator: 'hines', dt }),
      await run({ integrator: 'cmhines', 'outer-block': 'gates', dt }),
    ];
    expect(distance(a.fields, b.fields)).toBeLessThan(1e-10);
  }
});

describe('the soma, dendrite and spine', () => {
  const scales = [0.07, 0.07, 0.07, 1, 1, 1, 1, 1, 0.01];
  const tight = { integrator: 'modhext', tolerance: 1e-9, scales };

  it('have the known final state and spikes', async () => {
    const { values, frames } = await spine(tight, { 'time.every': 1e-5 });
    const known = {
      V1: V1_AT_END,
      V2: -0.05429688,
      V3: -0.054297901,
      n: 0.6170653,
      m: 0.7873924,
      h: 0.1016268,
      r: 0.7526884,
      s: 0.0503267,
      Ca: 0.00152538,
    };
    for (const [name, value] of Object.entries(known)) expectWithin(values[name], value, 1e-5);
    const spikes = rises(frames, ({ fields }) => fields.V1[0], -0.03);
    expect(spikes).toHaveLength(6);
    expectNear(spikes[0], 0.01456, 1e-6);
    expectNear((await spine(tight, { Vh: 0.045 })).values.V1, -0.06201032, 1e-6);
  });

  it.each([
    ['voltages', [-2.0921e-4, -5.2631e-5, -1.3178e-5]],
    ['gates', [-6.528e-5, -1.648e-5, -4.13e-6]],
  ])('have the known errors with %s outside', async (outer, errors) => {
    for (const [i, error] of errors.entries()) {
      const { values } = await spine({
        integrator: 'cmhines',
        'outer-block': outer,
        dt: 1e-4 / 2 ** i,
      });
      expectWithin(values.V1 - V1_AT_END, error, 0.01);
    }
  });

  it.each([
    [1e-4, 315, 4.9e-6],
    [1e-6, 1412, 8.7e-9],
  ])('take the known steps at tolerance %d', async (tolerance, count, error) => {
    const { values, steps } = await spine({ ...tight, tolerance });
    expectWithin(steps, count, 0.3);
    expectNear(Math.log10(Math.abs(values.V1 - V1_AT_END) / error), 0, 1);
  });
});

describe('on the linear test system', () => {
  const system = { mu: -1, lambda: -2, a: 4, b: -1 };

  async function spectralRadius(integrator, h) {
    const column = async (x, y) =>
      (
        await simulate(
          {
            equations: { x: '-x + 4*y', y: '-x - 2*y' },
            initial: { x, y },
            time: { end: h, every: h },
          },
          { integrator, dt: h, voltages: 'x' },
        )
      ).fields;
    const [first, second] = [await column(1, 0), await column(0, 1)];
    const half = (first.x[0] + second.y[0]) / 2;
    const determinant = first.x[0] * second.y[0] - first.y[0] * second.x[0];
    return half ** 2 < determinant
      ? Math.sqrt(determinant)
      : Math.abs(half) + Math.sqrt(half ** 2 - determinant);
  }

  it('a step has the known spectral radius, which is 1 at the limit', async () => {
    expect(twoBlockStepLimit(system, 'hines')).toBe(1);
    for (const [h, radius] of [
      [0.9, 0.71622825],
      [1, 1],
      [1.1, 1.25525325],
    ])
      expectNear(await spectralRadius('cmhines', h), radius, 1e-8);
    expectNear(twoBlockStepLimit(system, 'strang'), 1.3169579, 1e-8);
    expectNear(await spectralRadius('gated-strang', 1.3169579), 1, 1e-7);
  });
});

describe('on a cable', () => {
  it('a spike travels at the 12.3 m/s of the squid axon at 6.3 °C', async () => {
    const { frames } = await solve(
      modelOf('axon', { 'time.end': 9, 'time.every': 0.01 }, { integrator: 'hines', dt: 0.01 }),
    );
    const [near, far] = [0, 1].map((probe) => rises(frames, ({ probes }) => probes[probe].V, 0)[0]);
    expectWithin(4 / (far - near), 1.23, 0.01);
  });

  it('damped steps stop rough data from ringing', async () => {
    const rough = {
      equations: { V: 'dxx(V) - g*V', g: '-g' },
      domain: { x: [0, 1] },
      grid: 100,
      boundary: 'no-flux',
      initial: { V: 'if(x < 0.5, 1, -1)', g: 0 },
      time: { end: 1, every: 1 },
    };
    const size = async (damped) =>
      Math.max(
        ...(await simulate(rough, { integrator: 'hines', dt: 0.05, 'damped-steps': damped })).fields
          .V,
      );
    expect(await size(0)).toBeGreaterThan(0.1);
    expectNear(await size(2), (4 / Math.PI) * Math.exp(-(Math.PI ** 2)), 1e-5);
  });
});
