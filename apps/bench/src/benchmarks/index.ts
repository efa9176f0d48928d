import type { Benchmark } from '../harness/benchmark.js';
import { differences } from './differences.js';
import { firstFrame } from './first-frame.js';
import { fourier } from './fourier.js';
import { identification } from './identification.js';
import { threadBenchmarks } from './threads.js';
import { paths } from './paths.js';
import { mixtureBenchmarks } from './mixtures.js';
import { relaxationBenchmarks } from './relaxation.js';
import { sweepBenchmarks } from './sweeps.js';
import { phaseResponse } from './phase-response.js';
import { scaling } from './scaling.js';
import { stiffDiffusion } from './stiff-diffusion.js';

export const benchmarks: readonly Benchmark[] = [
  differences,
  fourier,
  stiffDiffusion,
  ...threadBenchmarks,
  paths,
  ...mixtureBenchmarks,
  phaseResponse,
  identification,
  firstFrame,
  scaling,
  ...sweepBenchmarks,
  ...relaxationBenchmarks,
];
