import { it } from 'vitest';
import { expectNear, expectWithin } from '#test-support';
import { invasion, planeWaveError, steadyError } from './dambrosio-problems';

it.each([
  [5, 3.3186e-2],
  [10, 8.2563e-3],
  [20, 2.0614e-3],
  [40, 5.1519e-4],
])('IMEX Euler drifts from a steady state by the error of spacing π/%d', async (n, error) => {
  expectWithin(await steadyError(n), error, 0.001);
});

it.each([
  [0.01, 1.4128e-2],
  [0.001, 8.2862e-3],
])('IMEX Euler follows a plane wave of the λ-ω system with dt = %d', async (dt, error) => {
  expectWithin(await planeWaveError(8, dt), error, 0.001);
});

it('IMEX Euler leaves the reference wave train behind an invasion', async () => {
  const { amplitude, wavenumber, front } = await invasion(0.01);
  expectNear(amplitude, 0.91199, 1e-4);
  expectNear(wavenumber, 0.39955, 2e-4);
  expectNear(front, 121.2, 0.3);
});
