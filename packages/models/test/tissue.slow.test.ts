import { summarise } from '@nagumo/numerics';
import { expect, test } from 'vitest';
import { problemOf, simulate } from './simulate';

const summaryOf = ({ grid, fields }) => summarise(grid, fields.u);

test('cardiac-fibres conducts faster along its fibres, and reaches the far side', async () => {
  const { frames } = await simulate(problemOf('cardiac-fibres'));
  const [along, across, opposite] = [0, 1, 2].map(
    (probe) => frames.find(({ probes }) => probes[probe].u > 0.5)?.time,
  );
  // The first probe is 4.3 from the stimulus, the second only 3.
  expect(along).toBeLessThan(across);
  expect(opposite).toBeGreaterThan(10);
});

test('keller-segel gathers all its cells into full mounds', async () => {
  const { frames, last } = await simulate(problemOf('keller-segel'));
  expect(summaryOf(last).mean).toBeCloseTo(summaryOf(frames[0]).mean, 13);
  expect(summaryOf(last).max).toBeCloseTo(1, 2);
  expect(summaryOf(last).min).toBeGreaterThan(0);
  expect(summaryOf(last).min).toBeLessThan(0.01);
});

test("porous-medium sinks as Barenblatt's solution does", async () => {
  const { last } = await simulate(problemOf('porous-medium'));
  expect(last.probes[0].u).toBeCloseTo(1 / 4, 4);
  expect(last.fields.u[0]).toBeLessThan(1e-30);
});

test('stirred-bloom stays between 0 and 1, to the tolerance', async () => {
  const { frames } = await simulate(problemOf('stirred-bloom'));
  expect(Math.min(...frames.map((frame) => summaryOf(frame).min))).toBeGreaterThan(-1e-4);
  expect(Math.max(...frames.map((frame) => summaryOf(frame).max))).toBeLessThan(1);
});

test('turing-disc forms spots, round the mean a + b that the kinetics enforce', async () => {
  const { min, max, mean } = summaryOf((await simulate(problemOf('turing-disc'))).last);
  expect(max / min).toBeGreaterThan(10);
  expect(mean).toBeCloseTo(1, 2);
});
