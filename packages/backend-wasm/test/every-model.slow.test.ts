// Whatever kernels, transforms and products the plug-ins make, cut as finely as they can be.
import { createSolver } from '@nagumo/core';
import { models } from '@nagumo/models';
import { expect, it } from 'vitest';
import { modelOf, plugins, problemOf } from '#test-support';
import { eagerPlugin, firstDifference, giveWorkersAHeadStart } from './eager-threads.js';

const others = plugins.filter(({ providers }) => providers.every(({ name }) => name !== 'wasm'));

async function lastValues(installed, problem) {
  let last;
  const solver = { ...problem.solver, threads: 1 };
  for await (const frame of createSolver(installed).run({ ...problem, solver })) last = frame;
  return Object.values(last.fields).flatMap((values) => [...values]);
}

async function expectSameRun(problem) {
  const jobs = giveWorkersAHeadStart();
  const alone = await lastValues(plugins, problem);
  const together = await lastValues([eagerPlugin(3), ...others], problem);
  expect(firstDifference(together, alone)).toBe(-1);
  expect(jobs).toHaveBeenCalled();
}

const BRIEF = { 'time.end': '0.01', 'time.every': '0.01' };
const onGrids = models.filter(({ name, command }) => !command && modelOf(name).axes.length > 0);

it.each(onGrids.map(({ name }) => name))('threads change no bit of %s', (name) =>
  expectSameRun(modelOf(name, { ...BRIEF, grid: '32' })),
);

const BRUSSELATOR = {
  equations: { u: '0.02*laplacian(u) + 1 - 4*u + u^2*v', v: '0.05*laplacian(v) + 3*u - u^2*v' },
  domain: { x: [0, 1], y: [0, 2] },
  grid: [22, 24],
  boundary: { x: 'no-flux', y: 'periodic' },
  initial: { u: '1 + 0.4*cos(pi*x)*sin(pi*y + 1)', v: '3 + 0.3*cos(2*pi*x)' },
  time: { end: 0.004, every: 0.004 },
};
const namesOf = (role) =>
  plugins.flatMap(({ providers }) =>
    providers.filter(({ provides }) => provides.name === role).map(({ name }) => name),
  );

function hasPlan(solver) {
  try {
    return Boolean(createSolver(plugins).explain(problemOf(BRUSSELATOR, solver)));
  } catch {
    return false;
  }
}

const methods = [
  ...namesOf('space').map((space) => ({ space })),
  ...namesOf('integrator').map((integrator) => ({ integrator, space: 'fd', dt: 0.001 })),
];

it.each(methods.filter(hasPlan))('threads change no bit with %j', (solver) =>
  expectSameRun(problemOf(BRUSSELATOR, solver)),
);
