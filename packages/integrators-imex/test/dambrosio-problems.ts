// The set-ups of D'Ambrosio, Moccaldi and Paternoster (2018).
import { distance, onGrid, simulate } from '#test-support';

const imexEuler = { space: 'fd', integrator: 'imex-euler' };

/** The error in the steady state u = sin x, v = cos x − 1, on a grid of spacing π/n. */
export async function steadyError(n: number, options = {}) {
  const { last } = await simulate(
    {
      equations: { u: 'dxx(u) + u', v: 'dxx(v) + v + 1' },
      domain: { x: [0, '4*pi'] },
      grid: 4 * n + 1,
      boundary: { x: { u: { value: 0 }, v: { value: 0 } } },
      initial: { u: 'sin(x)', v: 'cos(x) - 1' },
      time: { end: 1, every: 1 },
    },
    { ...imexEuler, nodes: 'vertices', dt: 0.01, ...options },
  );
  const exact = { u: onGrid(last, Math.sin), v: onGrid(last, (x) => Math.cos(x) - 1) };
  return distance(last.fields, exact);
}

const lambdaOmega = {
  definitions: { s: '(u^2 + v^2)^0.9' },
  equations: { u: 'dxx(u) + (1 - s)*u - (2 - s)*v', v: 'dxx(v) + (2 - s)*u + (1 - s)*v' },
};

/** The largest modulus of the error in the plane wave of wavenumber ½ and frequency 1.25. */
export async function planeWaveError(grid: number, dt: number, options = {}) {
  const r = 0.75 ** (1 / 1.8);
  const { last } = await simulate(
    {
      ...lambdaOmega,
      domain: { x: [0, '4*pi'] },
      grid,
      boundary: 'periodic',
      initial: { u: `${r}*cos(x/2)`, v: `${r}*sin(x/2)` },
      time: { end: 1, every: 1 },
    },
    { ...imexEuler, dt, ...options },
  );
  const { u, v } = last.fields;
  const errors = last.grid.axes[0].nodes.map((x, i) =>
    Math.hypot(u[i] - r * Math.cos(x / 2 + 1.25), v[i] - r * Math.sin(x / 2 + 1.25)),
  );
  return Math.max(...errors);
}

/** The wave train behind an invasion, measured over 40 ≤ x ≤ 70, and the front's position. */
export async function invasion(dt: number, options = {}) {
  const zero = { value: 0 };
  const { last } = await simulate(
    {
      ...lambdaOmega,
      domain: { x: [0, 150] },
      grid: 501,
      boundary: { 'x-min': 'no-flux', 'x-max': { u: zero, v: zero } },
      initial: { u: '0.1*exp(-0.8*x)', v: '0.1*exp(-0.8*x)' },
      time: { end: 60, every: 60 },
    },
    { ...imexEuler, nodes: 'vertices', dt, ...options },
  );
  const { u, v } = last.fields;
  const points = [...last.grid.axes[0].nodes].map((x, i) => ({
    x,
    r: Math.hypot(u[i], v[i]),
    phase: Math.atan2(v[i], u[i]),
  }));
  const train = points.filter(({ x }) => x >= 40 && x <= 70);
  for (let i = 1; i < train.length; i++) {
    const turns = Math.round((train[i].phase - train[i - 1].phase) / (2 * Math.PI));
    train[i].phase -= 2 * Math.PI * turns;
  }
  const mean = (f) => train.reduce((sum, point) => sum + f(point), 0) / train.length;
  const centre = mean(({ x }) => x);
  const slope = mean(({ x, phase }) => (x - centre) * phase) / mean(({ x }) => (x - centre) ** 2);
  return {
    amplitude: mean(({ r }) => r),
    wavenumber: Math.abs(slope),
    front: points.findLast(({ r }) => r > 0.5).x,
  };
}
