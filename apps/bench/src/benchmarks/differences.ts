import { wasm } from '@nagumo/backend-wasm';
import { rungeKutta } from '@nagumo/integrators-rk';
import { finiteDifferences } from '@nagumo/spatial-fd';
import type { Benchmark, Comparison } from '../harness/benchmark.js';
import { simulation } from '../harness/simulation.js';
import type { Workshop } from '../harness/workshop.js';
import { grayScott } from './gray-scott.js';

const NODES = 512;
const DT = 0.25;
const STEPS = { euler: 2000, rk4: 500 };

export function differencesOn(threads: number, workshop: Workshop): Comparison[] {
  return Object.entries(STEPS).map(([integrator, steps]) => ({
    name: `${integrator}, ${steps} steps`,
    nagumo: simulation(
      [finiteDifferences, rungeKutta, wasm],
      grayScott(
        NODES,
        steps * DT,
        `{ space: fd, integrator: ${integrator}, dt: ${DT}, threads: ${threads} }`,
      ),
    ),
    peers: [
      {
        name: 'fused C',
        measure: workshop.c({
          source: 'gray-scott-differences.c',
          args: [integrator, steps, DT],
          flags: [`-DN=${NODES}`],
          threads,
        }),
        must: 1.25,
        goal: 0.7,
      },
    ],
    tolerance: 1e-10,
  }));
}

export const differences: Benchmark = {
  number: 1,
  title: `Gray-Scott on ${NODES}², second-order differences, one thread`,
  comparisons: (workshop) => differencesOn(1, workshop),
};
