import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { workplace } from './command';

test('a front leaves its particles and measures as tables, pictures and JSON', () => {
  const { nagumo, path } = workplace();
  const flags = '--levels 64 --no-half-levels --dt 0.1 --set time.end=10 --set time.every=10';
  const report = JSON.parse(nagumo(`run front-particles ${flags} --out out --json`).stdout);
  expect(report.plan).toMatchObject({ space: 'front', integrator: 'front-newton' });
  expect(report.measures['front position'][1]).toBeCloseTo(3.55085419, 6);
  expect(report.output.files).toEqual(expect.arrayContaining(['particles.png', 'measures.png']));

  const rowsOf = (name) => readFileSync(path('out', name), 'utf8').trim().split('\n');
  const particles = rowsOf('particles.csv');
  expect([particles[0], particles.length]).toEqual(['t,x,u', 1 + 2 * 63]);
  const [t, x, u] = particles.at(-1).split(',').map(Number);
  expect([t, u]).toEqual([10, 63 / 64]);
  expect(x).toBeCloseTo(10.00420344, 6);
  expect(rowsOf('measures.csv')[0]).toBe('t,front position,front speed');
});
