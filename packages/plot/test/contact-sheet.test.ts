import { createTiler, drawContactSheet } from '@nagumo/plot';
import { expect, test } from 'vitest';
import { axis, readPng } from './frames';

// The ends of viridis, as published with matplotlib.
const [LOWEST, HIGHEST] = [0x440154, 0xfde725];
const GREY = 0xe0e0e0;
const SIDE = 112;

/** Of a function of (t, x, y), as it comes back from a file. */
function tile(axes, f, times = [0]) {
  const tiler = createTiler({ fields: [{ name: 'u' }] });
  const [xs, ys] = [0, 1].map((k) => [...(axes[k]?.nodes ?? [0])]);
  for (const time of times) {
    const u = Float64Array.from(ys.flatMap((y) => xs.map((x) => f(time, x, y))));
    tiler.add({ time, grid: { axes }, fields: { u } });
  }
  return JSON.parse(JSON.stringify(tiler.tiles().u));
}

const square = [axis('x', 0, 1, 16), axis('y', 0, 1, 16)];
const counting = (name, length) => ({ name, values: Array.from({ length }, (_, k) => k) });
const sheet = (axes, tileOf, options = {}) =>
  readPng(drawContactSheet({ title: 'Title', quantity: 'u', axes, tileOf, ...options }));
/** Leaves out the key at the right. */
const area = (picture, colour) => picture.find((c, x) => c === colour && x < 300);
const alone = (one) => sheet([counting('a', 1)], () => one, { ownScales: true });

test('the first axis runs to the right and the second upwards, on one scale', () => {
  const tiles = [0, 0.5, 1].map((level) => tile(square, () => level));
  // a = 0, b = 0 is lowest; a = 1, b = 1 is highest; a = 0, b = 1 failed.
  const contents = [tiles[0], 'failed', tiles[1], tiles[2]];
  const picture = sheet([counting('a', 2), counting('b', 2)], (index) => contents[index]);
  const [low, high] = [area(picture, LOWEST), area(picture, HIGHEST)];
  expect([low.count, high.count]).toEqual([SIDE * SIDE, SIDE * SIDE]);
  expect(high.left).toBeGreaterThan(low.right);
  expect(high.bottom).toBeLessThan(low.top);
  expect(picture.at(low.left + 2, high.top + 2)).toBe(GREY);
});

test('a plane keeps its shape and orientation, and may have a scale of its own', () => {
  const wide = [axis('x', 0, 2, 112), axis('y', 0, 1, 56)];
  const picture = alone(tile(wide, (t, x, y) => (x > 1 && y > 0.5 ? 1e-9 : 0)));
  const [low, high] = [area(picture, LOWEST), area(picture, HIGHEST)];
  expect([low.width, low.height, high.width, high.height]).toEqual([112, 56, 56, 28]);
  expect([high.right, high.top]).toEqual([low.right, low.top]);
});

test('a line is shown over space and time, so a front is a diagonal', () => {
  const times = Array.from({ length: 1001 }, (_, k) => k / 1000);
  const picture = alone(tile([axis('x', 0, 1, 112)], (t, x) => +(x < t), times));
  const { left, top } = picture.find((colour) => colour === LOWEST || colour === HIGHEST);
  const at = (x, t) => picture.at(left + x * SIDE, top + (1 - t) * SIDE);
  expect([at(0.2, 0.25), at(0.7, 0.75)]).toEqual([HIGHEST, HIGHEST]);
  expect([at(0.25, 0.2), at(0.75, 0.7)]).toEqual([LOWEST, LOWEST]);
});

test('an ODE is a curve that keeps a spike of one frame', () => {
  const times = Array.from({ length: 10_001 }, (_, k) => k);
  const picture = alone(tile([], (t) => +(t === 7501), times));
  const isLine = (colour) => (colour & 255) - (colour >> 16) > 40;
  const curve = picture.find(isLine);
  const tip = picture.find((colour, x, y) => isLine(colour) && y < curve.top + 10);
  expect(curve.height).toBeGreaterThan(80);
  expect((tip.left - curve.left) / curve.width).toBeCloseTo(0.75, 1);
});

test('of very many cases an even sample is shown, with both ends', () => {
  const asked = [];
  sheet([counting('a', 231), counting('b', 1)], (index) => (asked.push(index), ''));
  expect(asked).toEqual(Array.from({ length: 24 }, (_, k) => 10 * k));
});
