import type { Benchmark } from '../harness/benchmark.js';

export const relaxationBenchmarks: readonly Benchmark[] = [];
