import { expect, it } from 'vitest';
import { distance, expectWithin, simulate } from '#test-support';

// Craster and Sassi (2006), appendix C.
const fisher = {
  equations: { u: 'laplacian(u) + u*(1 - u)' },
  domain: { x: [-25, 25], y: [-25, 25] },
  grid: 128,
  boundary: 'periodic',
  initial: { u: '0.2*exp(-(x^2 + y^2)/4)' },
  time: { end: 5, every: 5 },
};

it.each([
  ['peaceman-rachford', [1.99e-2, 1.01e-2, 5.05e-3]],
  ['adi', [2.69e-5, 6.73e-6, 1.68e-6]],
])("%s has the reference errors on Fisher's equation", async (integrator, errors) => {
  const { fields } = await simulate(fisher, {
    space: 'spectral',
    integrator: 'krogstad',
    dt: 0.01,
  });
  expect(fields.u[64 * 128 + 64]).toBeCloseTo(0.80395786, 7);
  for (const [i, dt] of [0.1, 0.05, 0.025].entries()) {
    const run = await simulate(fisher, { space: 'spectral', integrator, dt });
    expectWithin(distance(run.fields, fields), errors[i], 0.05);
  }
});
