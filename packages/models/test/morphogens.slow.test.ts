import { expect, test } from 'vitest';
import { expectWithin } from '#test-support';
import { problemOf, simulate, upwardZeros } from './simulate';

async function inFull(name, set = {}) {
  const result = await simulate(problemOf(name, set));
  expect(result.warnings).toEqual([]);
  return result;
}

test('the fronts of nagumo move at √(2d)(1/2 − α)', async () => {
  const { frames } = await inFull('nagumo');
  const [before, after] = [50, 90].map((index) => {
    const { grid, fields } = frames[index];
    return upwardZeros(
      grid.axes[0].nodes,
      fields.u.map((u) => u - 0.5),
    )[0];
  });
  expectWithin((before - after) / 40, Math.sqrt(2e-4) * 0.3, 0.005);
});

test('linear-cascade follows its exact solution', async () => {
  const { last } = await inFull('linear-cascade');
  const slowMode = Math.exp(-1.001) * Math.cos(last.grid.axes[0].nodes[0]);
  expectWithin(last.fields.u[0], slowMode, 1e-5);
  expectWithin(last.fields.v[0], 99 * slowMode, 1e-5);
});

test('wingless-scaled is wingless in other units', async () => {
  const { last } = await inFull('wingless');
  const scaled = await inFull('wingless-scaled', { 'time.end': '7200*8.5e-7/0.02^2' });
  for (const [name, scaledName] of Object.entries({ L: 'A', LR: 'B', LN: 'C', N: 'D' })) {
    expectWithin(3 * scaled.last.fields[scaledName][2], last.fields[name][2], 1e-4);
  }
});

test('the signal of wingless is its read-out', async () => {
  const { LR, LN, N, signal } = (await inFull('wingless')).last.fields;
  const dlp = (N[0] + LN[0]) ** 4;
  expectWithin(signal[0], LR[0] * (1 + (1000 * dlp) / (1e-5 + dlp)), 1e-4);
});

test('the profile of N is straight in the clone, and curved around it', async () => {
  const { last } = await inFull('wingless-clone');
  const { N } = last.fields;
  const { nodes } = last.grid.axes[0];
  const curvatureAt = (x) => {
    const i = nodes.findIndex((node) => node > x);
    return (8.5e-7 * (N[i - 1] - 2 * N[i] + N[i + 1])) / (nodes[1] - nodes[0]) ** 2;
  };
  // At rest D N″ = −vN, wherever there is no L.
  expectWithin(curvatureAt(0.005), -2e-3, 1e-3);
  expectWithin(curvatureAt(0.015), -2e-3, 1e-3);
  expect(Math.abs(curvatureAt(0.01))).toBeLessThan(1e-6);
});

test('dpp-sog peaks on the dorsal midline, most at the edge of the over-expression', async () => {
  const { LR } = (await inFull('dpp-sog')).last.fields;
  const peak = LR.indexOf(Math.max(...LR));
  expect(peak % 40).toBe(14);
  expect([9, 10]).toContain(Math.floor(peak / 40));
  expect(LR[10 * 40 + 39]).toBeGreaterThan(10 * LR[30 * 40 + 39]);
});

test('scaffold raises AB at its shell, and lowers it far away', async () => {
  const { AB } = (await inFull('scaffold')).last.fields;
  const without = (await inFull('scaffold', { jon: '0' })).last.fields.AB;
  expect(AB[9]).toBeGreaterThan(1.2 * Math.max(AB[6], AB[12]));
  expect(AB[30]).toBeLessThan(0.95 * without[30]);
});
