import { expect, it } from 'vitest';
import { distance, modelOf, runToEnd } from '#test-support';

it('a ring of neurons, as an ODE, follows the field with its density', async () => {
  const set = { eps: '1.5', 'time.end': '3', 'time.every': '3' };
  const ring = await runToEnd(modelOf('network-finite', set));
  const line = { ...set, 'domain.x': '[0, 1]', grid: '16', 'initial.v': 'x < 0.22' };
  const field = await runToEnd(modelOf('network-pulse', line, { dt: 0.02 }));
  const v = Array.from({ length: 16 }, (_, i) => ring.fields[`v${i}`][0]);
  expect(Math.max(...v) - Math.min(...v)).toBeGreaterThan(0.3);
  expect(distance({ v: field.fields.v }, { v })).toBeLessThan(1e-4);
});
