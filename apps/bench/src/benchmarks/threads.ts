import { wasm } from '@nagumo/backend-wasm';
import { rungeKutta } from '@nagumo/integrators-rk';
import { finiteDifferences } from '@nagumo/spatial-fd';
import type { Benchmark, Comparison } from '../harness/benchmark.js';
import { simulation } from '../harness/simulation.js';
import type { Workshop } from '../harness/workshop.js';
import { differencesOn } from './differences.js';
import { fourierOn } from './fourier.js';

const NODES = 128;
const DT = 0.04;
const STEPS = 100;
const LEAST_SPEED_UP = 1.6;

const scrollRing = (threads: number): string => `
parameters: { eps: 0.3, beta: 0.7, gamma: 0.5, radius: 15 }
definitions:
  phase: atan2(2*radius*z, x^2 + y^2 + z^2 - radius^2)
equations:
  u: laplacian(u) + (u - u^3/3 - v)/eps
  v: eps*(u + beta - gamma*v)
domain: { x: [-32, 32], y: [-32, 32], z: [-32, 32] }
grid: ${NODES}
boundary: no-flux
initial: { u: 2*cos(phase) - 0.4, v: sin(phase) - 0.4 }
time: { end: ${STEPS * DT}, every: ${STEPS * DT} }
solver: { space: fd, integrator: rk4, dt: ${DT}, threads: ${threads} }
`;

function scrollRingOn(threads: number, workshop: Workshop): Comparison[] {
  const measure = workshop.c({
    source: 'fitzhugh-nagumo.c',
    args: [STEPS, DT],
    flags: [`-DN=${NODES}`],
    threads,
  });
  return [
    {
      name: `rk4, ${STEPS} steps`,
      nagumo: simulation([finiteDifferences, rungeKutta, wasm], scrollRing(threads)),
      peers: [{ name: 'fused C', measure, must: 1.4, goal: 0.8 }],
      tolerance: 1e-10,
    },
  ];
}

/** The comparisons on two threads, each against its C peer and against Nagumo on one thread. */
function onTwoThreads(
  title: string,
  comparisonsOn: (threads: 1 | 2, workshop: Workshop) => Comparison[],
  workshop: Workshop,
  must?: number,
): Comparison[] {
  const alone = comparisonsOn(1, workshop);
  return comparisonsOn(2, workshop).map(({ name, peers: [c], ...comparison }, index) => ({
    ...comparison,
    name: `${title}, ${name}`,
    peers: [
      { ...c, name: `${c.name} with OpenMP` },
      { name: 'Nagumo on one thread', measure: alone[index].nagumo, must },
    ],
  }));
}

export const threadBenchmarks: readonly Benchmark[] = [
  {
    number: 4,
    title: 'Two threads',
    comparisons: (workshop) => [
      ...onTwoThreads(`FitzHugh-Nagumo on ${NODES}³`, scrollRingOn, workshop, 1 / LEAST_SPEED_UP),
      ...onTwoThreads('Benchmark 1', differencesOn, workshop),
      ...onTwoThreads('Benchmark 2', fourierOn, workshop),
    ],
  },
];
