import { wasm } from '@nagumo/backend-wasm';
import { exponential } from '@nagumo/integrators-exp';
import { spectral } from '@nagumo/spatial-spectral';
import type { Benchmark } from '../harness/benchmark.js';
import { simulation } from '../harness/simulation.js';
import { grayScott } from './gray-scott.js';

const SIZES = [256, 240];
const DT = 1;
const STEPS = 300;

export const fourier: Benchmark = {
  number: 2,
  title: 'Gray-Scott, Fourier modes and ETDRK4, one thread',
  comparisons: (workshop) =>
    SIZES.map((nodes) => ({
      name: `${nodes}², ${STEPS} steps`,
      nagumo: simulation(
        [spectral, exponential, wasm],
        grayScott(
          nodes,
          STEPS * DT,
          `{ space: spectral, integrator: etdrk4, dt: ${DT}, threads: 1 }`,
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
    })),
};
