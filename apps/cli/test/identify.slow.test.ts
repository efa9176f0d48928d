import { expect, test } from 'vitest';
import { workplace } from './command';

test('identify finds the parameters of noisy-oscillator in the table that run leaves', () => {
  const { nagumo } = workplace();
  expect(nagumo('run noisy-oscillator --set growth=0.2').status).toBe(0);
  const { stdout } = nagumo('identify results/noisy-oscillator/series.csv --column x --json');
  const report = JSON.parse(stdout);
  for (const [name, expected] of Object.entries({ growth: 0.2, saturation: -0.1, noise: 0.1 })) {
    const { value, error } = report[name];
    expect(Math.abs(value - expected)).toBeLessThan(3 * error);
    expect(error).toBeLessThan(0.15 * Math.abs(expected));
  }
});
