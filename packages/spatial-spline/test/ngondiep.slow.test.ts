import { expect, it } from 'vitest';
import { expectNear, expectWithin, simulate } from '#test-support';
import { errorsOf, first, run, second } from './examples.js';

// The expected values come from an independent implementation.
async function expectErrors(example, setting, expected, tolerance) {
  const errors = await errorsOf(example, setting);
  expected.forEach((value, field) => expectWithin(errors[field], value, tolerance));
}

it.each([
  [4, 64, [3.169e-2, 6.529e-3]],
  [8, 256, [1.823e-3, 2.582e-4]],
  [16, 1024, [1.113e-4, 1.334e-5]],
])('has order 4 with cubics: %d cells, %d leapfrog steps', (cells, steps, expected) =>
  expectErrors(first, { degree: 3, cells, steps, predictor: 'leapfrog' }, expected, 0.02),
);

it.each([
  [16, [5.624e-3, 4.685e-3]],
  [32, [1.425e-3, 1.194e-3]],
  [64, [3.587e-4, 3.014e-4]],
])('leaves the error in time alone with quintics: %d steps', (steps, expected) =>
  expectErrors(first, { degree: 5, cells: 16, steps, predictor: 'bdf2' }, expected, 0.02),
);

it.each([
  [4, 1.983e-3],
  [8, 6.579e-5],
  [16, 2.114e-6],
])('has order 5 with quartics: %d cells', (cells, expected) =>
  expectErrors(first, { degree: 4, cells, steps: 2048, predictor: 'bdf2' }, [expected], 0.03),
);

it.each([
  [8, [0.8792, 4.494]],
  [16, [5.847e-2, 0.4119]],
  [32, [5.417e-3, 3.242e-2]],
])('converges between walls without flux: %d cells', (cells, expected) =>
  expectErrors(second, { degree: 3, cells, steps: 128, predictor: 'bdf2' }, expected, 0.02),
);

it('refuses leapfrog steps beyond their limit', async () => {
  const { result } = run(first, { degree: 3, cells: 13, steps: 32, predictor: 'leapfrog' });
  await expect(result).rejects.toThrow(/stab/);
});

it('follows the kinetics on the plateaus of data with jumps', async () => {
  const { last } = await simulate(
    {
      equations: { u: '1e-4*laplacian(u) + u*(1 - u)*(u - 0.01) - v', v: '0.01*(0.5*u - v)' },
      domain: { x: [0, 2.5], y: [0, 2.5] },
      grid: 82,
      boundary: { value: 0 },
      initial: { u: 'x <= 1.25 and y <= 1.25', v: '0.1*(y > 1.25)' },
      time: { end: 1, every: 1 },
      probes: [
        { x: 0.625, y: 0.625 },
        { x: 0.625, y: 1.875 },
      ],
    },
    { space: 'spline', integrator: 'predictor-corrector', predictor: 'leapfrog', dt: 1 / 32 },
  );
  const found = last.probes.flatMap(({ u, v }) => [u, v]);
  [0.9981614, 0.0049718, -0.0955269, 0.0987618].forEach((value, i) =>
    expectNear(found[i], value, 5e-6),
  );
});
