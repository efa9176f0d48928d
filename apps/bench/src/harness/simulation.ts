import { createSolver, type Frame, type Plugin } from '@nagumo/core';
import { parseProblem } from '@nagumo/equations';
import type { Measure } from './benchmark.js';

/** Runs problem text through the public path. The answer is the last frame's fields, in order. */
export function simulation(plugins: readonly Plugin[], text: string): Measure {
  return async () => {
    const run = createSolver(plugins).run(parseProblem(text));
    let last: Frame | undefined;
    for await (const frame of run) last = frame;
    const fields = Object.values(last?.fields ?? {});
    const answer = new Float64Array(fields.length * fields[0].length);
    fields.forEach((values, i) => answer.set(values, i * values.length));
    return { seconds: run.statistics.seconds.solve, answer };
  };
}
