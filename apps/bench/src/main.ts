import { cpus, loadavg } from 'node:os';
import { fileURLToPath } from 'node:url';
import { setFlagsFromString } from 'node:v8';
import { engineFlags } from '@nagumo/backend-wasm';
import { benchmarks } from './benchmarks/index.js';
import type { Benchmark } from './harness/benchmark.js';
import { compare } from './harness/compare.js';
import { describeOutcome } from './harness/report.js';
import { Workshop } from './harness/workshop.js';

const ROUNDS = 7;

async function report(benchmark: Benchmark, workshop: Workshop): Promise<void> {
  console.log(`\n${benchmark.number}. ${benchmark.title}`);
  for (const comparison of benchmark.comparisons(workshop)) {
    console.log(`  ${comparison.name}`);
    for (const outcome of await compare(comparison, ROUNDS)) {
      console.log(`    ${describeOutcome(outcome)}`);
      if ('disagreement' in outcome.result) process.exitCode = 1;
    }
  }
}

async function main(wanted: readonly string[]): Promise<void> {
  if (wanted[0] === 'work-precision') {
    const { workPrecision } = await import('./work-precision/index.js');
    return workPrecision(wanted[1] ?? 'work-precision.png', wanted.slice(2));
  }
  if (wanted[0] === 'spaces') {
    const { spaceScaling } = await import('./space-scaling.js');
    return spaceScaling();
  }
  if (wanted[0] === 'repeat') {
    const { repeat } = await import('./repeat.js');
    return repeat(Number(wanted[1]));
  }
  const known = benchmarks.map(({ number }) => String(number));
  const unknown = wanted.find((number) => !known.includes(number));
  if (unknown !== undefined) {
    console.error(`There is no benchmark ${unknown}. Choose from ${known.join(', ')}.`);
    process.exitCode = 2;
    return;
  }
  const processor = `${cpus().at(0)?.model ?? 'Unknown processor'}, ${cpus().length} threads`;
  console.log(`${processor}, load ${loadavg()[0].toFixed(1)}, Node ${process.versions.node}`);
  console.log(`Nagumo's time over the peer's, from the medians of ${ROUNDS} alternating rounds`);

  const workshop = new Workshop(fileURLToPath(new URL('..', import.meta.url)));
  try {
    for (const benchmark of benchmarks) {
      if (wanted.length === 0 || wanted.includes(String(benchmark.number))) {
        await report(benchmark, workshop);
      }
    }
  } finally {
    workshop.close();
  }
}

// As the command does.
engineFlags(process.versions.v8, process.arch).forEach((flag) => setFlagsFromString(flag));
await main(process.argv.slice(2));
