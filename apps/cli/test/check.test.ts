import { expect, test } from 'vitest';
import { HEAT, workplace } from './command.js';

test('check gives both errors, and flags that reach the target', () => {
  const { nagumo } = workplace({ 'heat.yaml': HEAT });
  const words = 'check heat.yaml --space fd --integrator heun --dt 0.05 --target 1e-4';
  const { error, order } = JSON.parse(nagumo(`${words} --json`).stdout);
  // The cosine decays at the rate 1 − h²/12 in place of 1.
  expect(error.space).toBeCloseTo((Math.exp(-1) * (Math.PI / 8) ** 2) / 12, 3);
  expect([order.space, order.time].map(Math.round)).toEqual([2, 2]);
  expect(nagumo(words).stdout).toMatch(
    /For an error of 0.0001: --set "grid=\[1\d\d\]" --dt 0.000\d+/,
  );
});
