import { expect, test } from 'vitest';
import { problemOf, simulate } from './simulate';

/** The height and the time of the peak at the soma, at the first fork and at a tip. */
async function peaks(set) {
  const { frames, warnings } = await simulate(problemOf('dendritic-spike', set));
  expect(warnings).toEqual([]);
  return [0, 1, 2].map((probe) => {
    const top = frames.reduce((a, b) => (b.probes[probe].V > a.probes[probe].V ? b : a));
    return { V: top.probes[probe].V, time: top.time };
  });
}

test('a spike travels from the soma to the tips of an excitable dendrite', async () => {
  const [soma, fork, tip] = await peaks({});
  expect(Math.min(soma.V, fork.V, tip.V)).toBeGreaterThan(20);
  expect(soma.time).toBeLessThan(fork.time);
  expect(fork.time).toBeLessThan(tip.time);
});

test('it fades in a dendrite with few channels', async () => {
  const [soma, , tip] = await peaks({ density: '0.01', 'time.end': '12' });
  expect(soma.V).toBeGreaterThan(20);
  expect(tip.V).toBeLessThan(-20);
});
