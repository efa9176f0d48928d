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

const coarse = (name, set) => runToEnd(modelOf(name, { grid: '256', ...set }, { dt: 0.5 }));
const peakOf = (values) => values.reduce((peak, value) => (value > peak ? value : peak), -Infinity);

it('the spiral keeps turning at range 2, and dies at 6', async () => {
  const { frames, warnings } = await coarse('network-spiral', { 'time.every': '5' });
  expect(warnings).toEqual([]);
  // A single wave would excite a probe once.
  const v = frames.map(({ probes }) => probes[1].v);
  expect(v.filter((value, i) => value > 0.5 && v[i - 1] <= 0.5).length).toBeGreaterThanOrEqual(3);
  expect(peakOf((await coarse('network-spiral', { eps: '6' })).fields.v)).toBeLessThan(1e-3);
});

// Runge-Kutta steps on the particles' equations, with the kernel sampled in space, put the last
// plane pulse between the ranges 3.92 and 3.97.
it.each([2, 50])('with %d particles a plane pulse lives at range 3.9, not at 4', async (count) => {
  async function peakAt(eps) {
    const spread = { 'initial.v': '(abs(x) <= 1) + uniform(-0.05, 0.05)' };
    const set = { eps, gamma: '5', 'network.particles': `${count}`, 'time.end': '700', ...spread };
    return peakOf((await runToEnd(modelOf('network-pulse', set, { dt: 0.25 }))).fields.v);
  }
  expect(await peakAt('3.9')).toBeGreaterThan(0.8);
  expect(await peakAt('4')).toBeLessThan(1e-3);
});

it.each([
  [1, 3.75, 3.9],
  [2, 5, 6],
])('at density %d the spiral lives at range %d, and dies at %d', async (rho, lives, dies) => {
  async function peakAt(eps) {
    const set = { rho: `${rho}`, eps: `${eps}`, grid: '192', 'time.every': '800' };
    return peakOf((await runToEnd(modelOf('network-spiral', set, { dt: 1 }))).fields.v);
  }
  expect(await peakAt(lives)).toBeGreaterThan(0.8);
  expect(await peakAt(dies)).toBeLessThan(1e-3);
});

it('the wave breaks on the hole, and passes on both sides', async () => {
  const { fields, warnings } = await coarse('network-obstacle', { 'time.end': '600' });
  expect(warnings).toEqual([]);
  const leftOfCentre = (y) => {
    const row = Math.round(((y + 15) * 256) / 30);
    return fields.v.subarray(256 * row + 90, 256 * row + 128);
  };
  expect(leftOfCentre(0).every(Number.isNaN)).toBe(true);
  expect(peakOf(leftOfCentre(7))).toBeGreaterThan(0.8);
  expect(peakOf(leftOfCentre(-7))).toBeGreaterThan(0.8);
});
