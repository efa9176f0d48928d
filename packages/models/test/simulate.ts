import { parseProblem } from '@nagumo/equations';
import { models } from '@nagumo/models';
import { nagumo } from '#test-support';

export const solver = nagumo;

export function problemOf(name, set = {}, options = {}) {
  const { text } = models.find((model) => model.name === name);
  return parseProblem(text, { file: name, set, solver: options });
}

export async function simulate(problem) {
  const run = solver.run(problem);
  const frames = [];
  for await (const frame of run) frames.push(frame);
  return { frames, last: frames.at(-1), warnings: run.warnings };
}

export const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;

/** The x at which y rises through zero, by linear interpolation. */
export function upwardZeros(x, y) {
  return [...y.keys()]
    .filter((n) => y[n] < 0 && y[n + 1] >= 0)
    .map((n) => x[n] + ((x[n + 1] - x[n]) * y[n]) / (y[n] - y[n + 1]));
}
