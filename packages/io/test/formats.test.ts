// What users stored with each version of the formats. These files must never be written anew.
import { fileURLToPath } from 'node:url';
import { parseProblem } from '@nagumo/equations';
import { loadProblem, openStore, resumeFrom } from '@nagumo/io';
import { describe, expect, it } from 'vitest';
import { distance, expectNear, nagumo, onGrid, runToEnd } from '#test-support';

const fixture = (name) => fileURLToPath(new URL(`fixtures/format-1/${name}`, import.meta.url));

function expectExact(frame) {
  const decay = Math.exp(-frame.time / 2);
  const excess = onGrid(frame, (x) => decay * Math.cos(x));
  expect(distance(frame.outputs, { excess })).toBeLessThan(1e-12);
  expectNear(frame.probes[0].u, 2 + decay * Math.cos(1), 1e-12);
  expectNear(frame.fields.clock[3], frame.time % 0.7, 1e-9);
}

describe('format 1', () => {
  it('a problem file runs', async () => {
    const { frames } = await runToEnd(loadProblem(fixture('cable.yaml')).problem);
    expect(frames).toHaveLength(3);
    frames.forEach(expectExact);
  });

  it('a result opens whole, with its problem and its inputs', async () => {
    const { times, frame, attributes, files } = openStore(fixture('data.zarr'));
    expect([...times]).toEqual([0, 0.5, 1]);
    [0, 1, 2].map(frame).forEach(expectExact);
    expect(frame(2).events).toMatchObject([{ name: 'lap', time: expect.closeTo(0.7, 9) }]);
    expectExact((await runToEnd(parseProblem(attributes.problem, { files }))).last);
  });

  // Once a method has changed its memory, the run repeats its steps, and must end the same.
  it.each([
    ['as it is', (entries) => entries],
    ['that fits no method', ({ state, ...others }) => ({ ...others, renamed: state })],
  ])('a checkpoint %s resumes', async (_, change) => {
    const later = loadProblem(fixture('cable.yaml'), { set: { 'time.end': 2 } }).problem;
    const { problem, checkpoint } = resumeFrom(fixture('data.zarr'), later);
    const frames = [];
    const resume = { ...checkpoint, entries: change(checkpoint.entries) };
    for await (const frame of nagumo.run(problem, { resume })) frames.push(frame);
    expect(frames.map(({ time }) => time)).toEqual([1.5, 2]);
    expect(frames.flatMap(({ events }) => events)).toMatchObject([
      { time: expect.closeTo(1.4, 9) },
    ]);
    frames.forEach(expectExact);
  });
});
