import type { Benchmark } from '../harness/benchmark.js';

export const threadBenchmarks: readonly Benchmark[] = [];
