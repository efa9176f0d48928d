import { parseProblem } from '@nagumo/equations';
import { models } from '@nagumo/models';
import { oscillator } from '@nagumo/prc';
import { expect, onTestFinished } from 'vitest';
import { nagumo } from '#test-support';

/** A built-in model, or problem text without its `time`. */
export function problemOf(source, set = {}, solver = {}) {
  const text = models.find(({ name }) => name === source)?.text ?? `${source}\ntime: { end: 1 }`;
  const settings = Object.entries(set).map(([key, value]) => [key, String(value)]);
  const problem = parseProblem(text, { set: Object.fromEntries(settings) });
  const posed = nagumo.restrictTo(oscillator, problem);
  return { ...posed, solver: { ...posed.solver, ...solver } };
}

export const system = (equations, initial, more = '') =>
  `equations: { ${equations} }\ninitial: { ${initial} }\n${more}`;

export const startAt = (values) =>
  Object.fromEntries(Object.entries(values).map(([name, value]) => [`initial.${name}`, value]));

export function analyse(problem, guess?) {
  const built = nagumo.build(oscillator, problem);
  onTestFinished(() => built.close());
  return { cycle: built.value.findCycle(guess), warnings: built.warnings };
}

export const cycleOf = (source, set = {}, solver = {}) =>
  analyse(problemOf(source, set, solver)).cycle;

export const largest = (values) => Math.max(...Array.from(values, Math.abs));

export function expectCurve(actual, expected, tolerance) {
  expect(actual.length).toBe(expected.length);
  expect(largest(actual.map((value, k) => value - expected[k]))).toBeLessThanOrEqual(tolerance);
}

/** The largest error of a response of stuart-landau, with ω = 2 and c = ½. */
export function stuartLandauError({ phases, values }) {
  return largest(
    phases.flatMap((phase, k) => {
      const [sin, cos] = [Math.sin(2 * Math.PI * phase), Math.cos(2 * Math.PI * phase)];
      return [values.x[k] - (-sin - cos / 2) / 2, values.y[k] - (cos - sin / 2) / 2];
    }),
  );
}

/** The times at which an event fires in a run with the ordinary time loop. */
export async function firings(text, solver = { tolerance: 1e-10 }) {
  const times = {};
  for await (const frame of nagumo.run(parseProblem(text, { solver }))) {
    for (const { name, time } of frame.events) (times[name] ??= []).push(time);
  }
  return times;
}
