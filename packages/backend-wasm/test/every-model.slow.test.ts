// Whatever kernels, transforms and products the plug-ins make, cut as finely as they can be.
import { createSolver } from '@nagumo/core';
import { models } from '@nagumo/models';
import { runPopulation } from '@nagumo/numerics';
import { expect, it } from 'vitest';
import { modelOf, plugins, problemOf } from '#test-support';
import { eagerPlugin, firstDifference, giveWorkersAHeadStart } from './eager-threads.js';

const others = plugins.filter(({ providers }) => providers.every(({ name }) => name !== 'wasm'));

/** `start` gives a stream of frames, and `numbersOf` the arrays of one. */
async function expectSameBits(problem, start, numbersOf) {
  const jobs = giveWorkersAHeadStart();
  const lastOf = async (installed, solver) => {
    let last;
    const run = start(createSolver(installed), {
      ...problem,
      solver: { ...problem.solver, ...solver },
    });
    for await (const frame of run) last = frame;
    return numbersOf(last).flatMap((values) => Array.from(values));
  };
  const alone = await lastOf(plugins, { threads: 1 });
  const together = await lastOf([eagerPlugin(3), ...others], { threads: 1 });
  expect(firstDifference(together, alone)).toBe(-1);
  expect(jobs).toHaveBeenCalled();
}

const expectSameRun = (problem) =>
  expectSameBits(
    problem,
    (solver, given) => solver.run(given),
    ({ fields }) => Object.values(fields),
  );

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

it.each([{ population: 'monte-carlo', paths: 1001 }])(
  'threads change no bit of a population with %j',
  (solver) => {
    const set = { 'time.end': '1', 'time.every': '1' };
    const problem = modelOf('hodgkin-huxley-population', set, solver);
    return expectSameBits(problem, runPopulation, ({ mean, covariance }) => [
      Object.values(mean),
      covariance,
    ]);
  },
);
