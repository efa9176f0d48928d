import { expectNear } from '#test-support';
import { expect, test } from 'vitest';
import { mean, problemOf, simulate } from './simulate';

async function spikesOf(name, set = {}, options = {}) {
  const { frames } = await simulate(problemOf(name, { 'time.every': 1, ...set }, options));
  return frames.flatMap(({ events }) => events.map(({ time }) => time));
}

const gapsOf = (times) => times.slice(1).map((time, i) => time - times[i]);

test('izhikevich fires in bursts, and with a = 0 at the times of the closed form', async () => {
  const gaps = gapsOf(await spikesOf('izhikevich'));
  expect(gaps.filter((gap) => gap > 30)).toHaveLength(5);
  expect(gaps.filter((gap) => gap > 6 && gap < 30)).toEqual([]);

  // With u fixed at −13, v′ = 0.04 ((v + 62.5)² + r²).
  const r = Math.sqrt((140 + 13 + 10) / 0.04 - 62.5 ** 2);
  const rise = (from) => (Math.atan(92.5 / r) - Math.atan((from + 62.5) / r)) / (0.04 * r);
  const set = { a: 0, d: 0, 'time.end': 6 };
  const [first, second] = await spikesOf('izhikevich', set, { tolerance: 1e-10 });
  expectNear(first, rise(-65), 1e-8);
  expectNear(second - first, rise(-50), 1e-8);
});

test('the noisy cell rests without noise, and fires more regularly as it grows', async () => {
  const irregularity = async (D) => {
    const set = { D, 'time.end': 400 };
    const gaps = gapsOf(await spikesOf('fitzhugh-nagumo-noisy', set, { dt: 0.002 }));
    return Math.sqrt(mean(gaps.map((gap) => gap ** 2)) / mean(gaps) ** 2 - 1);
  };
  expect(await spikesOf('fitzhugh-nagumo-noisy', { D: 0 })).toEqual([]);
  expect(await irregularity(0.07)).toBeLessThan((await irregularity(0.02)) / 1.5);
});
