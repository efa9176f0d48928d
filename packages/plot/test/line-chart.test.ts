import { drawLineChart } from '@nagumo/plot';
import { expect, test } from 'vitest';
import { linearScale, logScale } from '../src/figure/scale';
import { timeCaptions } from '../src/run/animation';
import { readPng } from './frames';

const chart = (panel, title = '') => readPng(drawLineChart({ title, panels: [panel] }));
const isLine = (colour) => colour === 0x1f77b4;
const labels = (scale, count) => scale.ticks(count).map(({ label }) => label);

test('a power law is a straight line on logarithmic axes', () => {
  const x = [1e-3, 1e-2, 0.5, 1];
  const picture = chart({
    x: { log: true },
    y: { log: true },
    series: [{ x, y: x.map((h) => h ** 4) }],
  });
  const { left, bottom, width, height } = picture.find(isLine);
  const offDiagonal = (x, y) => Math.abs((x - left) / width - (bottom - y) / height) > 0.02;
  expect(width).toBeGreaterThan(700);
  expect(picture.find((colour, x, y) => isLine(colour) && offDiagonal(x, y)).count).toBe(0);
});

test('NaN leaves a gap', () => {
  const picture = chart({ series: [{ x: [0, 1, 2, 3, 4], y: [0, 1, NaN, 3, 4] }] });
  const { left, width } = picture.find(isLine);
  const inGap = (x) => Math.abs((x - left) / width - 0.5) < 0.24;
  expect(width).toBeGreaterThan(700);
  expect(picture.find((colour, x) => isLine(colour) && inGap(x)).count).toBe(0);
});

test('a band fills the area between its edges', () => {
  const series = [{ x: [0, 1], y: [NaN, NaN], band: { lower: [0, 0], upper: [0, 1] } }];
  const shade = chart({ series }).find((colour) => (colour & 255) - (colour >> 16) > 15);
  expect(shade.count / (shade.width * shade.height)).toBeCloseTo(0.5, 1);
});

test('arrays of different lengths are refused', () => {
  expect(() => chart({ series: [{ name: 'a', x: [0, 1], y: [0] }] })).toThrow(/differ in length/);
});

test('Greek letters have shapes of their own, and markup is drawn as text', () => {
  const ink = (title) =>
    chart({ series: [] }, title).find((colour, x, y) => y < 42 && colour < 0xc00000);
  const counts = ['ε', 'λ', 'Ω', '\u{10ffff}'].map((title) => ink(title).count);
  expect(Math.min(...counts)).toBeGreaterThan(15);
  expect(new Set(counts).size).toBe(4);
  expect(ink('<b>x</b>').width).toBeGreaterThan(6 * ink('x').width);
});

test('tick labels are round, and differ however narrow the range', () => {
  expect(labels(linearScale([-0.25, 0.31]), 3)).toEqual(['−0.2', '0.0', '0.2']);
  expect(labels(linearScale([0, 4e-9]), 2)).toEqual(['0', '2×10⁻⁹', '4×10⁻⁹']);
  expect(labels(linearScale([1, 1.00000021]), 2)).toEqual(['1.0000000', '1.0000001', '1.0000002']);
  expect(labels(logScale([0.01, 20]), 8)).toEqual(['10⁻²', '10⁻¹', '10⁰', '10¹']);
});

test('times are written with the decimals that they need', () => {
  expect(timeCaptions([0, 0.25, 0.5])).toEqual(['t = 0.00', 't = 0.25', 't = 0.50']);
  expect(timeCaptions([0, 100, 200])).toEqual(['t = 0', 't = 100', 't = 200']);
});
