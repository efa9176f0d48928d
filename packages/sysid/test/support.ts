import { wasm } from '@nagumo/backend-wasm';
import { backend, createSolver } from '@nagumo/core';
import { Random } from '@nagumo/numerics/internal';
import { identifier, simulateOscillator, sysid } from '@nagumo/sysid';
import { expect } from 'vitest';
import { modelOf } from '../src/model/model';
import { samplersOn } from '../src/model/sampler';

const built = createSolver([sysid, wasm]).build(identifier);
export const { fit, fitWindows } = built.value;
export const compiler = built.get(backend);

/** The limit cycle of Lee, Kim and Park. */
export const CYCLE = { growth: 0.1, saturation: -0.1, noise: 0.1 };
export const DAMPED = { ...CYCLE, growth: -0.1 };

export const record = (spec = {}) =>
  simulateOscillator({ frequency: 1, rate: 20, duration: 10_000, seed: 1, ...CYCLE, ...spec });

/** Each sample replaced by a function of its value, its time and its index. */
export const changed = (recording, change) => ({
  ...recording,
  samples: recording.samples.map((x, i) => change(x, i / recording.rate, i)),
});

export function withNoise(recording, size, seed = 1) {
  const random = new Random(seed, 1);
  return changed(recording, (x) => x + size * random.normal());
}

export const sine = (frequency, time) => Math.sin(2 * Math.PI * frequency * time);

export function expectCovered({ parameters }, truth, errors = 3) {
  for (const [name, expected] of Object.entries(truth)) {
    const { value, error } = parameters[name];
    const message = `${name} = ${value} ± ${error} against ${expected}`;
    expect(Math.abs(value - expected), message).toBeLessThan(errors * error);
  }
}

/** A model with ω = 2π, ready for the solver of the adjoint equation. */
export function processOf(options = {}) {
  const model = { ...modelOf(options), omega: 2 * Math.PI };
  return { model, sample: samplersOn(compiler)(model), isAmplitude: model.isAmplitude };
}
