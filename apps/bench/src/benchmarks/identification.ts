import { wasm } from '@nagumo/backend-wasm';
import { createSolver, type Recording } from '@nagumo/core';
import { identifier, simulateOscillator, sysid, type FitMethod } from '@nagumo/sysid';
import type { Benchmark, Measure } from '../harness/benchmark.js';

/** The limit cycle of Lee, Kim and Park, at 20 samples a period. */
const OSCILLATOR = { frequency: 1, growth: 0.1, saturation: -0.1, noise: 0.1, rate: 20, seed: 1 };
const SAMPLES = 200_000;
/** One fit is too brief to time on a busy machine. */
const REPEATS = 8;

/** From the samples to the estimates and their errors. The code is compiled and warm beforehand. */
function identificationBy(method: FitMethod, recording: Recording): Measure {
  const { value: fitter } = createSolver([sysid, wasm]).build(identifier);
  for (let run = 0; run < 2 * REPEATS; run++) fitter.fit(recording, { method });
  return () => {
    const start = performance.now();
    const fits = Array.from({ length: REPEATS }, () => fitter.fit(recording, { method }));
    const seconds = (performance.now() - start) / (1000 * REPEATS);
    return { seconds, answer: Object.values(fits[0].parameters).map(({ value }) => value) };
  };
}

export const identification: Benchmark = {
  number: 8,
  title: 'Identification of a noisy Van der Pol oscillator',
  comparisons() {
    const recording = simulateOscillator({ ...OSCILLATOR, duration: SAMPLES / OSCILLATOR.rate });
    const measure = identificationBy('nelder-mead', recording);
    return [
      {
        name: '200,000 samples, Levenberg-Marquardt',
        nagumo: identificationBy('levenberg-marquardt', recording),
        peers: [{ name: 'the same by Nelder-Mead', measure, must: 0.5, goal: 0.1 }],
        // About a thirtieth of the smallest standard error.
        tolerance: 1e-4,
      },
    ];
  },
};
