import { wasm } from '@nagumo/backend-wasm';
import { exponential } from '@nagumo/integrators-exp';
import { spectral } from '@nagumo/spatial-spectral';
import type { Benchmark, Comparison } from '../harness/benchmark.js';
import { simulation } from '../harness/simulation.js';
import type { Workshop } from '../harness/workshop.js';
import { grayScott } from './gray-scott.js';

const SIZES = [256, 240];
const DT = 1;
const STEPS = 300;

export function fourierOn(threads: 1 | 2, workshop: Workshop): Comparison[] {
  return SIZES.map((nodes) => ({
    name: `${nodes}², ${STEPS} steps`,
    nagumo: simulation(
      [spectral, exponential, wasm],
      grayScott(
        nodes,
        STEPS * DT,
        `{ space: spectral, integrator: etdrk4, dt: ${DT}, threads: ${threads} }`,
      ),
    ),
    peers: [
      {
        name: 'C on FFTW',
        measure: workshop.c({
          source: 'gray-scott-fourier.c',
          args: [STEPS, DT],
          headers: ['fftw3.h'],
          flags: [`-DN=${nodes}`, '-lfftw3'],
          threads,
        }),
        must: 1.5,
        goal: 0.8,
      },
      {
        name: 'NumPy with scipy.fft',
        measure: workshop.python({
          source: 'gray-scott-fourier.py',
          args: [nodes, STEPS, DT],
          modules: ['numpy', 'scipy.fft'],
        }),
        must: 0.7,
      },
    ],
    tolerance: 1e-10,
  }));
}

export const fourier: Benchmark = {
  number: 2,
  title: 'Gray-Scott, Fourier modes and ETDRK4, one thread',
  comparisons: (workshop) => fourierOn(1, workshop),
};
