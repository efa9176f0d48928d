import { expectNear, expectWithin } from '#test-support';
import { expect, test } from 'vitest';
import { measureCoefficients } from '../src/moments/empirical';
import { bandBetween, openBand } from '../src/signal/band';
import { amplitudeOf, envelopeOf, frequencyOf, longestStride } from '../src/signal/envelope';
import { transformsOn } from '../src/signal/fourier';
import { peaksOf } from '../src/signal/peaks';
import { spectrumOf } from '../src/signal/spectrum';
import { extentOf } from '../src/statistics';
import { compiler, record, sine, withNoise } from './support';

const transforms = transformsOn(compiler);
const sampled = (length, f) => Float64Array.from({ length }, (_, t) => f(t));

test('the simulator has the variance d/(|ε|ω²) of a linear oscillator', () => {
  const { samples } = record({ growth: -2, saturation: 0, duration: 20_000, rate: 5 });
  expectWithin(extentOf(samples).spread ** 2, 0.1 / (2 * (2 * Math.PI) ** 2), 0.03);
});

test('without noise, the simulator settles at the amplitude 2√(−ε/α)', () => {
  const { samples } = record({ saturation: -0.4, noise: 0, duration: 50, rate: 100 });
  expectWithin(extentOf(samples).most, 1, 1e-3);
});

test('the simulator says so if the oscillator runs away', () => {
  expect(() => record({ saturation: 0.1 })).toThrow(/grew without bound/);
});

test.each([
  ['a band', bandBetween(0.005, 0.05, 0.095)],
  ['no band', openBand(0.05)],
])('with %s, the envelope of a modulated wave is its modulation', (_, band) => {
  const modulation = (t) => 1 + 0.5 * sine(0.0003, t);
  const samples = sampled(100_003, (t) => 500 + 0.01 * t + modulation(t) * sine(0.05004, t));
  const envelope = envelopeOf(samples, band, longestStride(band), transforms);
  const errors = amplitudeOf(envelope).map((a, k) =>
    Math.abs(a - modulation(envelope.first + k * envelope.stride)),
  );
  expect(errors.length * envelope.stride).toBeGreaterThan(0.979 * samples.length);
  expect(extentOf(errors).mean).toBeLessThan(1e-4);
  expect(extentOf(errors).most).toBeLessThan(0.01);
  expectNear(frequencyOf(envelope), 0.05004, 1e-7);
});

test('the spectrum has a peak for each tone, with its power, and none for noise', () => {
  const tones = sampled(50_000, (t) => 2 * sine(0.1234, t) + 0.5 * sine(0.3, t));
  const { samples } = withNoise({ samples: tones, rate: 1 }, 1);
  const peaks = peaksOf(spectrumOf(samples, transforms));
  expect(peaks).toHaveLength(2);
  expectNear(peaks[0].frequency, 0.1234, 5e-5);
  expectWithin(peaks[0].power, 2, 0.03);
  expectWithin(peaks[1].power, 0.125, 0.1);
});

test('a ramp of slope v has D¹ = v and D² = v²τ/2 in every bin', () => {
  const values = sampled(2000, (t) => 3 * (0.1 * t));
  const measured = measureCoefficients({ values, ...extentOf(values) }, [2, 5], 0.1, 10);
  const expected = [3, 3, (9 * 0.2) / 2, (9 * 0.5) / 2];
  expect(measured.values).toHaveLength(40);
  measured.values.forEach((value, k) => expectWithin(value, expected[Math.floor(k / 10)], 1e-9));
  expectWithin(measured.points[0], 0.3 * 99.5, 1e-9);
  expectWithin(measured.weights[0], 200 / 1995, 1e-9);
});
