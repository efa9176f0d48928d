// The set-ups of Lee, Popescu and Kim (2020), on grids that count both walls.
import { distance, modelOf, onGrid, runToEnd, simulate } from '#test-support';

export const vertices = { space: 'fd', nodes: 'vertices' };
export const variableTheta = { ...vertices, integrator: 'variable-theta' };

/** 1 on [¼, ¾), with the jumps placed between nodes so that rounding cannot move them. */
export const step = (dx: number, reaction = '0') => ({
  equations: { u: `dxx(u) + ${reaction}` },
  domain: { x: [0, 1] },
  grid: Math.round(1 / dx) + 1,
  boundary: { x: { u: { value: 0 } } },
  initial: { u: `if(x > 0.25 - ${dx}/2 and x < 0.75 - ${dx}/2, 1, 0)` },
  time: { end: 1, every: 1 },
});

/** Equation 16. */
export function heatSeries(x: number, t: number) {
  let sum = 0;
  for (let k = Math.PI; k < 60; k += Math.PI) {
    sum += (4 / k) * Math.sin(k / 2) * Math.sin(k / 4) * Math.sin(k * x) * Math.exp(-k * k * t);
  }
  return sum;
}

/** A Gray-Scott pulse with Δx = 0.004 and Δt = 0.1, at each multiple of t = 500. */
export const pulse = (name: string, end: number) =>
  runToEnd(
    modelOf(name, { grid: 251, 'time.end': end, 'time.every': 500 }, { ...variableTheta, dt: 0.1 }),
  );

/** The errors in u and v against the manufactured solution of equations 48 to 50. */
export async function manufacturedErrors(dt: number, solver: object) {
  const set = { grid: Math.round(1 / dt) + 1, 'time.every': 1 };
  const { last, figures } = await runToEnd(
    modelOf('gray-scott-forced', set, { ...vertices, dt, ...solver }),
  );
  const wave = (m: number, n: number) =>
    onGrid(last, (x, y) => Math.cos(2) * Math.cos(m * Math.PI * x) * Math.cos(n * Math.PI * y));
  return {
    u: distance({ u: last.fields.u }, { u: wave(2, 1) }),
    v: distance({ v: last.fields.v }, { v: wave(1, 2) }),
    figures,
  };
}

const ripple = Array.from({ length: 20 }, (_, k) => `cos(${k + 1}*pi*y/2)`).join(' + ');

export const giererMeinhardt = (end: number) => ({
  parameters: { eps: 0.04, mu: 0.1, kappa: 0.0128 },
  definitions: { r: 'sqrt(x^2 + y^2)' },
  equations: {
    u: 'eps^2*laplacian(u) + u^2/v - u',
    v: '(kappa*laplacian(v) + u^2/eps - v)/mu',
  },
  domain: { x: [-1, 1], y: [-1, 1] },
  grid: 65,
  boundary: 'no-flux',
  initial: {
    u: `(1 + 0.001*(${ripple}))/(2*cosh(r/(2*eps))^2)`,
    v: 'cosh(1 - r)/(3*cosh(1))',
  },
  probes: [{ x: 0, y: 0 }],
  time: { end, every: end },
});

export async function stepError(dx: number, solver: object) {
  const { last } = await simulate(step(dx), { ...vertices, ...solver });
  return distance(last.fields, { u: onGrid(last, (x) => heatSeries(x, 1)) });
}
