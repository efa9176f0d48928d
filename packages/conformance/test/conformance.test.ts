// The checks must be able to fail: each test plants a fault and expects it to be found.
import { js } from '@nagumo/backend-js';
import { integratorChecks, spaceChecks } from '@nagumo/conformance';
import { defineIntegrator, definePlugin, rightHandSide, space } from '@nagumo/core';
import { finiteDifferences } from '@nagumo/spatial-fd';
import { expect, it } from 'vitest';

function midpointRule({ stageTime = 1 / 2, keepsState = true } = {}) {
  const method = defineIntegrator({
    name: 'midpoint',
    summary: 'the explicit midpoint rule',
    order: 2,
    needs: [rightHandSide],
    check: () => ({ cost: 1, reason: 'asked for' }),
    create(context) {
      const rhs = context.get(rightHandSide);
      const [y, next, slope] = [0, 1, 2].map(() => context.get(space).createState());
      const advance = (h) => y.forEach((value, i) => (next[i] = value + h * slope[i]));
      return {
        start: (_, state) => y.set(state),
        attempt(t, h) {
          rhs.evaluate(t, y, slope);
          advance(h / 2);
          rhs.evaluate(t + stageTime * h, next, slope);
          advance(h);
          if (!keepsState) y.set(next);
          return 0;
        },
        accept: () => y.set(next),
        read: (state) => state.set(y),
      };
    },
  });
  const plugins = [finiteDifferences, js, definePlugin('test', [method])];
  return integratorChecks({ plugins, name: 'midpoint' }).filter(({ name }) =>
    name.includes('nonlinear ODE'),
  );
}

async function failures(checks) {
  const messages = [];
  for (const check of checks) {
    await (async () => check.run())().catch(({ message }) => messages.push(message));
  }
  return messages.join('\n');
}

it('passes a third party’s integrator that loops over plain arrays', async () => {
  expect(midpointRule()).toHaveLength(5);
  expect(await failures(midpointRule())).toBe('');
});

it('finds a stage that is taken at the wrong time', async () => {
  expect(await failures(midpointRule({ stageTime: 1 }))).toMatch(/measured order is (0\.9|1\.0)/);
});

it('finds an attempt that changes the state', async () => {
  expect(await failures(midpointRule({ keepsState: false }))).toContain(
    'An attempt changed the current state',
  );
});

it('finds a space that claims too high an order', async () => {
  const [check] = spaceChecks({ plugins: [finiteDifferences, js], name: 'fd', order: 3 });
  expect(await failures([check])).toMatch(/falls with order (1\.9|2\.0)/);
});
