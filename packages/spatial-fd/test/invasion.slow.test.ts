// D'Ambrosio, Moccaldi and Paternoster (2018). The figures come from an independent program.
import { describe, it } from 'vitest';
import { expectNear, simulate } from '#test-support';
import { imexEuler, lambdaOmega, until } from './support';

async function invasion(options) {
  const { last } = await simulate(
    {
      ...lambdaOmega,
      domain: { x: [0, 150] },
      grid: 501,
      boundary: { 'x-min': 'no-flux', 'x-max': { value: 0 } },
      initial: { u: '0.1*exp(-0.8*x)', v: '0.1*exp(-0.8*x)' },
      time: until(60),
    },
    { ...imexEuler, ...options },
  );
  const { u, v } = last.fields;
  const x = last.grid.axes[0].nodes;
  const r = u.map((_, i) => Math.hypot(u[i], v[i]));
  const window = [...x.keys()].filter((i) => x[i] >= 40 && x[i] <= 70);
  const mean = (values) => values.reduce((a, b) => a + b) / values.length;
  let phase = 0;
  const phases = window.map(
    (i) =>
      (phase += Math.atan2(u[i - 1] * v[i] - v[i - 1] * u[i], u[i - 1] * u[i] + v[i - 1] * v[i])),
  );
  const centre = mean(window.map((i) => x[i]));
  const slope =
    mean(window.map((i, k) => (x[i] - centre) * phases[k])) /
    mean(window.map((i) => (x[i] - centre) ** 2));
  return {
    amplitude: mean(window.map((i) => r[i])),
    wavenumber: Math.abs(slope),
    front: x[r.findLastIndex((value) => value > 0.5)],
  };
}

describe('an invasion', () => {
  it.each([
    [{}, 0.91199, 0.39955, 121.2],
    [{ fitting: 'model' }, 0.91231, 0.39864, 121.5],
    [{ fitting: 'paper' }, 0.9114, 0.39907, 121.2],
  ])('with %j leaves the known wave train', async (options, amplitude, wavenumber, front) => {
    const found = await invasion(options);
    expectNear(found.amplitude, amplitude, 1e-4);
    expectNear(found.wavenumber, wavenumber, 2e-4);
    expectNear(found.front, front, 0.3);
  });

  it.each([
    [0.005, 0.90834],
    [0.0025, 0.9065],
  ])('with dt = %d has the amplitude %d', async (dt, amplitude) => {
    expectNear((await invasion({ dt })).amplitude, amplitude, 1e-4);
  });
});
