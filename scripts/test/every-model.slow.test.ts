import { models } from '@nagumo/models';
import { expect, it } from 'vitest';
import { modelOf, nagumo, populate } from '#test-support';

/** These take a minute each, so only their first frames are run. */
const LARGE_KNOTS = ['trefoil', 'figure-eight', 'hopf-link'];

const namesFor = (wanted) =>
  models.filter(({ command }) => command === wanted).map(({ name }) => name);
const bitsOf = ({ fields }) =>
  Buffer.concat(Object.values(fields).map((values) => Buffer.from(values.slice().buffer)));

it.each(namesFor(undefined))('%s runs without warnings, and resumes near its end', async (name) => {
  const problem = modelOf(
    name,
    LARGE_KNOTS.includes(name) ? { 'time.end': 8, 'time.every': 2 } : {},
  );
  const run = nagumo.run(problem);
  let [last, resume] = [];
  for await (const frame of run) {
    if (frame.index >= 0.8 * (run.frameCount - 2)) resume ??= run.checkpoint();
    last = frame;
  }
  expect(run.warnings).toEqual([]);
  expect(resume).toBeDefined();

  let again = last;
  const resumed = nagumo.run(problem, { resume });
  for await (const frame of resumed) again = frame;
  expect(resumed.warnings).toEqual([]);
  expect(bitsOf(again).equals(bitsOf(last))).toBe(true);
});

it.each(namesFor('population'))('%s runs as a population without warnings', async (name) => {
  expect((await populate(modelOf(name))).warnings).toEqual([]);
});
