import type { Benchmark } from '../harness/benchmark.js';
import { differences } from './differences.js';
import { firstFrame } from './first-frame.js';
import { fourier } from './fourier.js';

export const benchmarks: readonly Benchmark[] = [differences, fourier, firstFrame];
