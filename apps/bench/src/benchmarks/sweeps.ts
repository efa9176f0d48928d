import type { Benchmark } from '../harness/benchmark.js';

export const sweepBenchmarks: readonly Benchmark[] = [];
