import type { Benchmark } from '../harness/benchmark.js';
import { differences } from './differences.js';
import { firstFrame } from './first-frame.js';

export const benchmarks: readonly Benchmark[] = [differences, firstFrame];
