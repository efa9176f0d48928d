import type { Backend } from '@nagumo/core';
import type { Model } from './model.js';

/** Writes the drift and the diffusion at any number of points. */
export type Sampler = (
  theta: readonly number[],
  points: Float64Array,
  drift: Float64Array,
  diffusion: Float64Array,
) => void;

export type Samplers = (model: Model) => Sampler;

const BATCH = 256;

/** Compiles each pair of formulas once, since a backend frees nothing. */
export function samplersOn(backend: Backend): Samplers {
  const arrays = [0, 1, 2].map(() => backend.allocate(BATCH));
  const kernels = new Map<string, ReturnType<Backend['kernel']>>();
  return ({ text, variable, parameters, omega, isAmplitude, ...formulas }) => {
    const key = JSON.stringify([text, variable]);
    const kernel =
      kernels.get(key) ??
      backend.kernel({
        shape: [BATCH],
        reads: new Map([[variable, { array: 0 }]]),
        scalars: isAmplitude ? [...parameters, 'omega'] : parameters,
        outputs: [
          { array: 1, formula: formulas.drift },
          { array: 2, formula: formulas.diffusion },
        ],
      });
    kernels.set(key, kernel);
    return (theta, points, drift, diffusion) => {
      const scalars = isAmplitude ? [...theta, omega] : theta;
      for (let first = 0; first < points.length; first += BATCH) {
        const batch = points.subarray(first, first + BATCH);
        arrays[0].set(batch);
        kernel.run(arrays, scalars);
        drift.set(arrays[1].subarray(0, batch.length), first);
        diffusion.set(arrays[2].subarray(0, batch.length), first);
      }
    };
  };
}
