import { describe, expect, test } from 'vitest';
import { axis, plot, readGif, readPng } from './frames';

// The ends and the middle of viridis, as published with matplotlib.
const [LOWEST, MIDDLE, HIGHEST] = [0x440154, 0x21918c, 0xfde725];
const LINE = 0x1f77b4;
const near = (target) => (colour) =>
  [16, 8, 0].every((shift) => Math.abs(((colour >> shift) & 255) - ((target >> shift) & 255)) < 9);
const isColoured = (colour) => colour !== (colour & 255) * 0x010101;
const steps = (count, interval = 1) => Array.from({ length: count }, (_, n) => n * interval);
const square = [axis('x', 0, 1, 32), axis('y', 0, 1, 32)];

/** The first plotting area: the first unbroken stretch of colour from the left. */
function firstPanel(picture) {
  const { left, top, height } = picture.find(isColoured);
  let width = 0;
  while (isColoured(picture.at(left + width, top + height / 2))) width++;
  const at = (x, y) => picture.at(left + x * width, top + (1 - y) * height);
  return { left, top, width, height, at };
}
const still = (options) => readPng(plot(options).pictures['fields.png']);

describe('a field on two axes', () => {
  test('has x to the right, y upwards and its true aspect ratio', () => {
    const axes = [axis('x', 0, 30, 40), axis('y', 0, 10, 40)];
    const panel = firstPanel(still({ axes, fields: { u: (t, x, y) => +(x > 15 && y > 5) } }));
    expect(panel.width / panel.height).toBeCloseTo(3, 1);
    expect(panel.at(0.75, 0.75)).toBe(HIGHEST);
    expect([panel.at(0.25, 0.75), panel.at(0.75, 0.25)]).toEqual([LOWEST, LOWEST]);
  });

  test('is placed by the coordinates of uneven nodes', () => {
    const axes = [axis('x', 0, 1, 200, (s) => s ** 3), square[1]];
    const panel = firstPanel(still({ axes, fields: { u: (t, x) => +(x > 0.3) } }));
    expect([panel.at(0.28, 0.5), panel.at(0.32, 0.5)]).toEqual([LOWEST, HIGHEST]);
  });

  test('is grey where it is NaN, over the right area', () => {
    const axes = [axis('x', -1, 1, 100), axis('y', -1, 1, 100)];
    const picture = still({ axes, fields: { u: (t, x, y) => (Math.hypot(x, y) < 0.5 ? NaN : x) } });
    const { height } = firstPanel(picture);
    const grey = picture.find((colour) => colour === 0xe0e0e0);
    expect(grey.count / height ** 2).toBeCloseTo(Math.PI / 16, 2);
  });

  test('averages a pattern finer than a pixel', () => {
    const axes = [axis('x', 0, 10, 40_000), axis('y', 0, 1, 2)];
    const panel = firstPanel(still({ axes, fields: { u: (t, x) => Math.floor(x * 4000) % 2 } }));
    const stripes = steps(50, 0.02).map((x) => panel.at(x + 0.01, 0.5));
    expect(stripes.every(near(MIDDLE))).toBe(true);
  });

  test.each([0, 3, -1e-200, 1e300])('takes the middle colour when it is %d throughout', (value) => {
    const colour = firstPanel(still({ axes: square, fields: { u: () => value } })).at(0.5, 0.5);
    expect(colour).toSatisfy(near(MIDDLE));
  });

  test.each([
    [-1.7e308, 1.7e308],
    [1e-250, 2e-250],
    [1, 1 + 1e-10],
  ])('spans the colours from %d to %d', (low, high) => {
    const fields = { u: (t, x) => (x < 0.5 ? low : high) };
    const panel = firstPanel(still({ axes: square, fields }));
    expect([panel.at(0.2, 0.5), panel.at(0.8, 0.5)]).toEqual([LOWEST, HIGHEST]);
  });

  test('takes another colour map on request', () => {
    const picture = still({
      axes: square,
      fields: { u: (t, x) => +(x > 0.5) },
      colourMap: 'magma',
    });
    expect(firstPanel(picture).at(0.8, 0.5)).toBe(0xfcfdbf);
  });
});

describe('an animation', () => {
  const film = (times) =>
    readGif(plot({ axes: square, fields: { u: (t) => t }, times }).pictures['fields.gif']);

  test('has one colour scale for all frames, and a label that changes', () => {
    const frames = film([0, 1, 2]);
    [LOWEST, MIDDLE, HIGHEST].forEach((colour, index) => {
      expect(firstPanel(frames[index]).at(0.5, 0.5)).toSatisfy(near(colour));
    });
    const changed = frames[1].find((colour, x, y) => y < 40 && colour !== frames[0].at(x, y));
    expect(changed.count).toBeGreaterThan(10);
  });

  test('thins a long run, and keeps its end', () => {
    const frames = film([...steps(221, 1e-3), 1]);
    expect(frames.length).toBeGreaterThan(32);
    expect(frames.length).toBeLessThanOrEqual(65);
    expect(firstPanel(frames.at(-1)).at(0.5, 0.5)).toSatisfy(near(HIGHEST));
  });
});

test('a space-time plot has time upwards', () => {
  const fields = { u: (t, x) => +(x < t / 2) };
  const { pictures } = plot({ axes: [axis('x', 0, 1, 200)], fields, times: steps(21, 0.05) });
  const panel = firstPanel(readPng(pictures['space-time.png']));
  expect([panel.at(0.37, 0.8), panel.at(0.43, 0.8)]).toEqual([HIGHEST, LOWEST]);
  expect([panel.at(0.07, 0.2), panel.at(0.13, 0.2)]).toEqual([HIGHEST, LOWEST]);
});

test('three slices through the middle cut an ellipsoid in ellipses of the right areas', () => {
  const axes = ['x', 'y', 'z'].map((name) => axis(name, -1, 1, 61));
  const inside = (t, x, y, z) => +(Math.hypot(x / 0.9, y / 0.6, z / 0.3) < 1);
  const picture = still({ axes, fields: { u: inside } });
  const { left, width } = firstPanel(picture);
  const isBright = (colour) => isColoured(colour) && ((colour >> 8) & 255) > 0x91;
  let start = left;
  for (const product of [0.9 * 0.6, 0.9 * 0.3, 0.6 * 0.3]) {
    const { count } = picture.find(
      (colour, x) => x >= start && x < start + width && isBright(colour),
    );
    expect((4 * count) / width ** 2 / (Math.PI * product)).toBeCloseTo(1, 1);
    start = picture.find((colour, x) => x > start + width && isColoured(colour)).left;
  }
});

test('a time series keeps a spike of one frame in 100,000', () => {
  const fields = { v: (t) => +(t === 61_803) };
  const picture = readPng(plot({ fields, times: steps(100_001) }).pictures['series.png']);
  const curve = picture.find(isColoured);
  const spike = picture.find((colour, x, y) => near(LINE)(colour) && y < curve.bottom - 10);
  expect(spike.height).toBeGreaterThan(300);
  expect((spike.left - curve.left) / curve.width).toBeCloseTo(0.618, 2);
});

test.each([0, 1, 2, 3])('a run on %d axes gives the pictures that were announced', (count) => {
  const axes = ['x', 'y', 'z'].slice(0, count).map((name) => axis(name, 0, 1, 4));
  const probes = count > 0 ? [axes.map(() => 0.5)] : [];
  const run = { axes, probes, fields: { u: (t) => t }, times: [0, 1] };
  const particlesAt = (t) => ({ values: { x: [0.2, 0.4], u: [t, 1] }, measures: { speed: t } });
  const { pictures, announced } = plot({ ...run, particlesAt });
  expect(Object.keys(pictures).sort()).toEqual(announced.toSorted());
  const ofFields = announced.filter((name) => !/particles|measures/.test(name));
  expect(Object.keys(plot(run).pictures)).toEqual(ofFields);
});

test('forty fields fit in a picture of moderate size', () => {
  const fields = Object.fromEntries(steps(40).map((n) => [`c${n}`, (t, x) => n * x]));
  const { width, height } = still({ axes: square, fields });
  expect(Math.max(width, height)).toBeLessThan(2600);
});
