import { expect, test } from 'vitest';
import { nagumo, problemOf } from '#test-support';

const rotation = { equations: { u: 'v', v: '-u' }, initial: { u: 1, v: 0 }, time: { end: 1 } };

test.each([
  [{ window: 3 }, /even window/],
  [{ window: 0.5, dt: 0.1 }, /whole number/],
  [{ 'sweep-tolerance': 0 }, /positive sweep-tolerance/],
  [{ blocks: 'u w' }, /"w", which is not an unknown/],
  [{ blocks: 'u, u v' }, /"u" twice/],
  [{ integrator: 'wr-picard', blocks: 'node' }, /honours "blocks: node"/],
  [{ 'multistep-coefficients': [-1, 1, 1] }, /α₀ … αₖ/],
  [{ 'multistep-coefficients': [-1, 1, 1, 1] }, /exact for y = 1 and y = t/],
  [{ 'multistep-coefficients': [-5, 4, 1, 2, 4, 0] }, /zero-stable/],
  [{ multistep: 'bdf1', 'multistep-coefficients': [-1, 1, 0, 1] }, /not both/],
])('%j is refused', (solver, message) => {
  const problem = problemOf(rotation, { integrator: 'wr-jacobi', ...solver });
  expect(() => nagumo.explain(problem)).toThrow(message);
});
