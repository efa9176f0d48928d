import { defineProblem } from '@nagumo/equations';
import { createPlotter } from '@nagumo/plot';
import { expect, test } from 'vitest';
import { readGif, readPng } from './frames';

const [LOWEST, HIGHEST] = [0x440154, 0xfde725];

test('a tree is drawn to scale, from the side where it is widest, in the colours of its values', () => {
  // A thin branch runs 100 along x, and a thick one 50 up z.
  const morphology = [
    [1, 3, 0, 0, 0, 1, -1],
    [2, 3, 100, 0, 0, 1, 1],
    [3, 3, 0, 0, 0, 3, 1],
    [4, 3, 0, 0, 50, 3, 3],
  ];
  const cell = { domain: { morphology }, grid: { spacing: 1 }, time: { end: 1 } };
  const problem = defineProblem({ ...cell, equations: { u: 0 }, initial: { u: 0 } });
  const { compartments } = problem.morphology;
  const grid = { axes: [{ name: 'node' }], compartments };
  const plotter = createPlotter(problem);
  for (const time of [0, 1]) {
    const u = compartments.z.map((z) => (z > 0 ? time : 0));
    plotter.add({ index: time, time, grid, fields: { u }, probes: [] });
  }
  const [still, film] = plotter.draw();
  expect([still.name, film.name]).toEqual(plotter.names);

  const picture = readPng(still.bytes);
  const isLeftOfBar = (x) => x < picture.width - 100;
  const [thin, thick] = [LOWEST, HIGHEST].map((wanted) =>
    picture.find((colour, x) => colour === wanted && isLeftOfBar(x)),
  );
  expect(thin.width / thick.height).toBeCloseTo(2, 0.7);
  expect(thick.width / thin.width).toBeCloseTo(6 / 104, 2);
  expect(thick.bottom).toBeLessThan(thin.bottom);
  const lit = readGif(film.bytes).map((frame) => frame.find((colour) => colour === HIGHEST).count);
  expect(lit[1]).toBeGreaterThan(20 * lit[0]);
});
