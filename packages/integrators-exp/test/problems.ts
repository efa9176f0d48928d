// The examples of Nie, Zhang and Zhao (2006), Nie, Wan, Zhang and Liu (2008) and Ye and Qian (2024).
// Figures in the tests come from independent implementations, unless a test says otherwise.
import { distance, modelOf, onGrid, runToEnd } from '#test-support';

export const until = (end: number) => ({ end, every: end });

/** The last frame of a built-in model, with some of its entries replaced. */
export async function modelAt(end: number, name: string, solver, changes = {}) {
  const entries = Object.entries({ ...changes, 'time.end': end, 'time.every': end });
  const set = Object.fromEntries(entries.map(([key, value]) => [key, String(value)]));
  return (await runToEnd(modelOf(name, set, solver))).last;
}

/** The largest error of fields with one-sided closures along x, whose walls hold no unknowns. */
function interiorError(frame, exact) {
  const { length } = frame.grid.axes[0].nodes;
  const inside = (values) => values.filter((_, i) => i % length > 0 && i % length < length - 1);
  const errors = Object.entries(exact).map(([name, f]) =>
    distance({ u: inside(frame.fields[name]) }, { u: inside(onGrid(frame, f)) }),
  );
  return Math.max(...errors);
}

export async function cascadeError(b: number, d: number, unknowns: number, dt: number) {
  const solver = { space: 'fd-one-sided', integrator: 'iif2', dt };
  const last = await modelAt(1, 'linear-cascade', solver, { b, d, grid: unknowns + 2 });
  return interiorError(last, {
    u: (x) => (Math.exp(-100 - d) + Math.exp(-b - d)) * Math.cos(x),
    v: (x) => (100 - b) * Math.exp(-b - d) * Math.cos(x),
  });
}

export async function squareError(intervals: number) {
  const solver = { space: 'fd-one-sided', integrator: 'ciif2', dt: Math.PI / intervals };
  const grid = `[${intervals + 1}, ${intervals}]`;
  const last = await modelAt(1, 'linear-square', solver, { grid });
  return interiorError(last, { u: (x, y) => Math.exp(-0.1) * (Math.cos(x) + Math.sin(y)) });
}

export async function cubeError(intervals: number) {
  const solver = {
    space: 'fd',
    nodes: 'vertices',
    integrator: 'ciif2',
    dt: Math.PI / intervals / 3,
  };
  const last = await modelAt(2, 'linear-cube', solver, { grid: intervals + 1 });
  const u = onGrid(last, (x, y, z) => Math.exp(-0.2) * (Math.cos(x) + Math.cos(y) + Math.cos(z)));
  return distance(last.fields, { u });
}

/** Without over-expression nothing varies along x, so a few nodes there will do. */
export async function dppSog(steps: number) {
  const solver = { integrator: 'ciif2', dt: 10 / steps };
  return (await modelAt(10, 'dpp-sog', solver, { Rh: 3, grid: '[4, 40]' })).fields;
}

/** The four species of the Wingless model, without its read-out. */
export async function wingless(end: number, solver) {
  const { L, LR, LN, N } = (await modelAt(end, 'wingless', solver, { grid: 65 })).fields;
  return { L, LR, LN, N };
}

const bistable = (alpha: number, d: number) => ({
  parameters: { alpha, d },
  equations: { u: 'd*laplacian(u) + u*(u - 1)*(alpha - u)' },
  boundary: 'periodic',
  time: until(1),
  solver: { space: 'spectral', integrator: 'strang' },
});

export const bump = (alpha: number, d: number) => ({
  ...bistable(alpha, d),
  domain: { x: [0, 1] },
  grid: 128,
  initial: { u: 'exp(-(x - 0.5)^2/1e-3)' },
});

export const ripple = (alpha: number, d: number, grid: number) => ({
  ...bistable(alpha, d),
  domain: { x: [0, '2*pi'], y: [0, '2*pi'] },
  grid,
  initial: { u: '0.05*sin(x)*sin(y)' },
});
