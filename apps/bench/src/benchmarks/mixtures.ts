import type { Benchmark } from '../harness/benchmark.js';

export const mixtureBenchmarks: readonly Benchmark[] = [];
