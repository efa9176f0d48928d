// The examples of Ngondiep, on orthogonal spline collocation.
import { expect, it } from 'vitest';
import { expectNear, expectWithin, nagumo, problemOf, simulate } from '#test-support';

const stabilised = { space: 'spline', integrator: 'predictor-corrector', 'time-grid': 'uniform' };
const leapfrog = { ...stabilised, predictor: 'leapfrog' };
const zero = { u: { value: 0 }, v: { value: 0 } };

/** The model with the sources that make U and V its solution. */
const forced = (definitions) => ({
  definitions: { 'kinetics(w)': 'w*(1 - w)*(w - 0.5)', ...definitions },
  equations: {
    u: 'Du*laplacian(u) + kinetics(u) - v + sourceU - (kinetics(U) - V)',
    v: 'Dv*laplacian(v) + u - v + sourceV - (U - V)',
  },
});

const first = {
  specification: {
    parameters: { Du: 1, Dv: 0 },
    ...forced({
      a: 'sin(2*x)*sin(2*y)',
      b: 'sin(x)*sin(y)',
      U: '(t^3 + 1)*a',
      V: '(t^3 + 1)*b',
      sourceU: '3*t^2*a + 8*U',
      sourceV: '3*t^2*b',
    }),
    domain: { x: [0, Math.PI], y: [0, Math.PI] },
    boundary: { x: zero, y: zero },
    initial: { u: 'a', v: 'b' },
    time: { end: 1, every: 1 },
  },
  u: (x, y) => 2 * Math.sin(2 * x) * Math.sin(2 * y),
  v: (x, y) => 2 * Math.sin(x) * Math.sin(y),
};

const second = {
  specification: {
    parameters: { Du: 0, Dv: 1 },
    ...forced({
      a: 'cos(pi*x)*cos(3*pi*y)',
      b: 'cos(2*pi*x)*cos(4*pi*y)',
      U: 'exp(t)*a',
      V: 'exp(2*t)*b',
      sourceU: 'U',
      sourceV: '(2 + 20*pi^2)*V',
    }),
    domain: { x: [-1, 1], y: [-1, 1] },
    boundary: 'no-flux',
    initial: { u: 'a', v: 'b' },
    time: { end: 2, every: 2 },
  },
  u: (x, y) => Math.exp(2) * Math.cos(Math.PI * x) * Math.cos(3 * Math.PI * y),
  v: (x, y) => Math.exp(4) * Math.cos(2 * Math.PI * x) * Math.cos(4 * Math.PI * y),
};

/** The six-point Gauss-Legendre rule on (−1, 1). */
const GAUSS = [
  [0.2386191860831969, 0.467913934572691],
  [0.6612093864662645, 0.3607615730481386],
  [0.932469514203152, 0.1713244923791704],
].flatMap(([x, w]) => [
  [-x, w],
  [x, w],
]);

/** The L² errors of the splines of u and v, on M × M cells. */
async function errorsOf(example, degree: number, M: number, solver) {
  const [lower, upper] = example.specification.domain.x;
  const half = (upper - lower) / (2 * M);
  const line = Array.from({ length: M }, (_, cell) =>
    GAUSS.map(([x, w]) => [lower + half * (2 * cell + 1 + x), half * w]),
  ).flat();
  const points = line.flatMap(([x, wx]) => line.map(([y, wy]) => [x, y, wx * wy]));
  const specification = { ...example.specification, grid: M * (degree - 1) + 2 };
  const problem = problemOf(specification, { ...solver, degree });
  let probes;
  for await (const frame of nagumo.run({ ...problem, probes: points.map(([x, y]) => [x, y]) })) {
    probes = frame.probes;
  }
  return ['u', 'v'].map((name) =>
    Math.sqrt(
      points.reduce(
        (sum, [x, y, w], i) => sum + w * (probes[i][name] - example[name](x, y)) ** 2,
        0,
      ),
    ),
  );
}

it.each([
  ['1, leapfrog', 3, 4, 64, first, leapfrog, [3.169e-2, 6.529e-3], 0.02],
  ['1, leapfrog', 3, 8, 256, first, leapfrog, [1.823e-3, 2.582e-4], 0.02],
  ['1, leapfrog', 3, 16, 1024, first, leapfrog, [1.113e-4, 1.334e-5], 0.02],
  ['1', 5, 16, 16, first, stabilised, [5.624e-3, 4.685e-3], 0.02],
  ['1', 5, 16, 32, first, stabilised, [1.425e-3, 1.194e-3], 0.02],
  ['1', 5, 16, 64, first, stabilised, [3.587e-4, 3.014e-4], 0.02],
  ['1', 4, 4, 2048, first, stabilised, [1.983e-3], 0.03],
  ['1', 4, 8, 2048, first, stabilised, [6.579e-5], 0.03],
  ['1', 4, 16, 2048, first, stabilised, [2.114e-6], 0.03],
  ['2', 3, 8, 128, second, stabilised, [0.8792, 4.494], 0.02],
  ['2', 3, 16, 128, second, stabilised, [5.847e-2, 0.4119], 0.02],
  ['2', 3, 32, 128, second, stabilised, [5.417e-3, 3.242e-2], 0.02],
])(
  'example %s: degree %d on %d cells in %d steps',
  async (_, degree, M, steps, example, solver, expected, tolerance) => {
    const errors = await errorsOf(example, degree, M, { ...solver, steps });
    expected.forEach((error, field) => expectWithin(errors[field], error, tolerance));
  },
);

it("refuses the paper's run of example 1, whose step is far beyond the limit", async () => {
  // λ = 2·36/h² with h = π/13, so the limit 2/λ is 0.001622.
  const run = simulate({ ...first.specification, grid: 28 }, { ...leapfrog, steps: 32 });
  await expect(run).rejects.toThrow(/unstable for a step of 0\.03125: its limit is 0\.001622\./);
});

it('keeps the plateaus of example 3 on the kinetics', async () => {
  const { last } = await simulate(
    {
      equations: { u: '1e-4*laplacian(u) + u*(1 - u)*(u - 0.01) - v', v: '0.01*(0.5*u - v)' },
      domain: { x: [0, 2.5], y: [0, 2.5] },
      grid: 82,
      boundary: { x: zero, y: zero },
      initial: { u: 'if(x <= 1.25 and y <= 1.25, 1, 0)', v: 'if(y > 1.25, 0.1, 0)' },
      probes: [0.625, 1.875].map((y) => ({ x: 0.625, y })),
      time: { end: 1, every: 1 },
    },
    { ...leapfrog, steps: 32 },
  );
  const values = last.probes.flatMap(({ u, v }) => [u, v]);
  [0.9981614, 0.0049718, -0.0955269, 0.0987618].forEach((v, i) => expectNear(values[i], v, 5e-6));
});
