// Shared by the packages' tests, which may use every plug-in.
import { integratorChecks, type Check } from '@nagumo/conformance';
import type { Frame, Problem, SolverOptions } from '@nagumo/core';
import {
  defineProblem,
  parseProblem,
  type ProblemOptions,
  type ProblemSpecification,
} from '@nagumo/equations';
import { models } from '@nagumo/models';
import { runPopulation, type PopulationFrame, type PopulationOptions } from '@nagumo/numerics';
import { plugins, solver as nagumo } from 'nagumo';
import { expect, it } from 'vitest';

export { nagumo, plugins };

type Source = string | ProblemSpecification;

export function problemOf(source: Source, solver: SolverOptions = {}) {
  const problem = typeof source === 'string' ? parseProblem(source) : defineProblem(source);
  return { ...problem, solver: { ...problem.solver, ...solver } };
}

/** A built-in model, with entries replaced as by `--set`. */
export function modelOf(name: string, set: ProblemOptions['set'] = {}, solver: SolverOptions = {}) {
  const model = models.find((candidate) => candidate.name === name);
  if (!model) throw new Error(`There is no model "${name}".`);
  return parseProblem(model.text, { file: name, set, solver });
}

export async function simulate(source: Source, solver: SolverOptions = {}) {
  return runToEnd(problemOf(source, solver));
}

export async function runToEnd(problem: Problem) {
  const run = nagumo.run(problem);
  const frames: Frame[] = [];
  for await (const frame of run) frames.push(frame);
  const last = frames[frames.length - 1];
  return {
    frames,
    last,
    fields: last.fields,
    plan: run.plan,
    warnings: run.warnings,
    ...run.statistics,
  };
}

export async function populate(problem: Problem, options?: PopulationOptions) {
  const run = runPopulation(nagumo, problem, options);
  const frames: PopulationFrame[] = [];
  for await (const frame of run) frames.push(frame);
  const { plan, warnings, statistics } = run;
  return { frames, last: frames[frames.length - 1], plan, warnings, ...statistics };
}

/** The maximum norm of the difference, over all fields of the first. */
export function distance(a: Frame['fields'], b: Record<string, ArrayLike<number>>) {
  let largest = 0;
  for (const [name, values] of Object.entries(a)) {
    values.forEach((value, i) => (largest = Math.max(largest, Math.abs(value - b[name][i]))));
  }
  return largest;
}

/** A function of position at the nodes of a frame. */
export function onGrid({ grid }: Frame, f: (x: number, y: number, z: number) => number) {
  const [xs, ys, zs] = [0, 1, 2].map((axis) => [...(grid.axes[axis]?.nodes ?? [0])]);
  return Float64Array.from(zs.flatMap((z) => ys.flatMap((y) => xs.map((x) => f(x, y, z)))));
}

export function expectWithin(actual: number, expected: number, relative: number) {
  const message = `${actual} against ${expected}`;
  expect(Math.abs(actual - expected), message).toBeLessThanOrEqual(relative * Math.abs(expected));
}

export function expectNear(actual: number, expected: number, absolute: number) {
  expect(Math.abs(actual - expected), `${actual} against ${expected}`).toBeLessThanOrEqual(
    absolute,
  );
}

/** An integrator's checks on one ODE, and on one problem in each of two spaces. */
export function quickChecks(name: string) {
  const only = /nonlinear ODE \(point\)|gated cable \(fd\)|box without flux \(spectral\)/;
  return integratorChecks({ plugins, name, only });
}

/** The least that shows an integrator's order. The slow suite makes all checks on every space. */
export function cableChecks(name: string, options?: SolverOptions) {
  return integratorChecks({ plugins, name, options, only: /gated cable \(fd\)/ });
}

export function runChecks(checks: readonly Check[]) {
  for (const check of checks) it(check.name, () => check.run());
}
