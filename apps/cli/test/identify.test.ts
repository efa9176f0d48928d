import { readFileSync } from 'node:fs';
import { expectWithin } from '#test-support';
import { simulateOscillator } from '@nagumo/sysid';
import { expect, test } from 'vitest';
import { workplace } from './command';

/** A whistle of 1 kHz and 2 mV, on an offset of 1 V. */
const TRUTH = { growth: 100, saturation: -1e8, noise: 100 };
const spec = { ...TRUTH, frequency: 1000, rate: 8000, duration: 4, initial: 2e-3, seed: 1 };
const volts = [...simulateOscillator(spec).samples].map((x) => 1 + x);
const FILES = {
  'whistle.csv': `time (s),p (V)\n${volts.map((x, i) => `${(i / 8000).toFixed(5)},${x}\n`).join('')}`,
  'column.txt': volts.join('\n'),
};

test('identify gives the oscillator in the units of the file, and saves the fit', () => {
  const { nagumo, path } = workplace(FILES);
  const { status, stdout } = nagumo('identify whistle.csv --json --out fit');
  expect(status).toBe(0);
  const report = JSON.parse(stdout);
  expectWithin(report.frequency, 1000, 1e-3);
  for (const [name, expected] of Object.entries(TRUTH)) {
    const { value, error } = report[name];
    expect(Math.abs(value - expected)).toBeLessThan(3 * error);
    expect(error).toBeLessThan(0.15 * Math.abs(expected));
  }
  expect(report).toMatchObject({ warnings: [], recording: { timeUnit: 's', column: 'p (V)' } });
  expect(readFileSync(path('fit', 'fit.png'), 'latin1')).toMatch(/^\x89PNG/);
  expect(readFileSync(path('fit', 'fit.csv'), 'utf8')).toMatch(/^lag,a,measured drift,fitted/);
  expect(JSON.parse(readFileSync(path('fit', 'estimates.json'), 'utf8')).noise).toEqual(
    report.noise,
  );
});

test('identify takes a rate, a model and windows from its flags', () => {
  const { nagumo, path } = workplace(FILES);
  const model = '--drift k*(m-a) --diffusion d --lags 0.002:0.002:0.01';
  const { stdout } = nagumo(
    `identify column.txt --rate 8000 --scale 1000 --window 2 ${model} --json --out fit`,
  );
  const { windows, lags } = JSON.parse(stdout);
  expect(lags.map((lag) => Math.round(1000 * lag))).toEqual([2, 4, 6, 8, 10]);
  expect(windows.map(({ to }) => to)).toEqual([2, 4]);
  for (const { parameters } of windows) expectWithin(parameters.m.value, 2, 0.02);
  expect(readFileSync(path('fit', 'windows.csv'), 'utf8').trim().split('\n')).toHaveLength(3);
});

test.each([
  ['column.txt', /no time column[^]*--rate/],
  ['whistle.csv --window 0.005', /No window allows a fit.*too short/],
  ['whistle.csv --band 900', /low,high/],
])('identify %s is bad input, and leaves no folder', (words, message) => {
  const { nagumo, path } = workplace(FILES);
  const { status, stderr } = nagumo(`identify ${words} --out fit`);
  expect([status, stderr]).toEqual([2, expect.stringMatching(message)]);
  expect(() => readFileSync(path('fit'))).toThrow(/ENOENT/);
});
