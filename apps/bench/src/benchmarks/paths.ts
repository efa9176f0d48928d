import type { Benchmark } from '../harness/benchmark.js';

export const pathBenchmarks: readonly Benchmark[] = [];
