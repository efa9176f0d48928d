import { it } from 'vitest';
import { expectWithin, simulate } from '#test-support';

const meanOf = (values) => values.reduce((a, b) => a + b) / values.length;

it('white noise gives the variance of the continuum on a fine grid too', async () => {
  // ∂u = (uₓₓ − u) dt + dW has the stationary variance 1/4.
  const { frames } = await simulate({
    equations: { u: 'dxx(u) - u' },
    noise: { u: 1 },
    domain: { x: [0, 25] },
    grid: 400,
    boundary: 'periodic',
    initial: { u: 0 },
    time: { end: 204, every: 1 },
  });
  expectWithin(
    meanOf(frames.slice(5).map(({ fields }) => meanOf(fields.u.map((u) => u * u)))),
    0.25,
    0.06,
  );
});
