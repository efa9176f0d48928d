import { reaction, tableaux } from '@nagumo/numerics/internal';
import { it } from 'vitest';
import { distance, expectNear, nagumo, problemOf, simulate } from '#test-support';
import { explicitFlow } from '../src/splitting/flows.js';
import { until } from './problems.js';

const drivenRod = (kinetics: string) => ({
  equations: { u: `0.1*dxx(u) ${kinetics}` },
  domain: { x: [0, 4] },
  grid: 8,
  boundary: { 'x-min': { u: { value: 'sin(3*t)' } }, 'x-max': 'no-flux' },
  initial: { u: 0 },
  time: until(1),
  solver: { space: 'fd' },
});

it.each([
  ['iif2', 2],
  ['iif3', 3],
])('%s keeps order %d with a wall value that varies', async (integrator, order) => {
  const problem = drivenRod('- u^2');
  const { fields } = await simulate(problem, { integrator: 'rk4', dt: 0.002 });
  const errorAt = async (dt) =>
    distance(fields, (await simulate(problem, { integrator, dt })).fields);
  expectNear(Math.log2((await errorAt(1 / 64)) / (await errorAt(1 / 128))), order, 0.1);
});

it("a reaction flow prepares N for each stage's time", () => {
  const built = nagumo.build(reaction, problemOf(drivenRod('')));
  const state = built.value.layout.createState();
  explicitFlow(built.value, tableaux.rk4)(0.2, 0.05, state);
  // In the first cell N = 2·D·sin(3t)/Δx².
  expectNear(state[0], (0.8 * (Math.cos(0.6) - Math.cos(0.75))) / 3, 1e-8);
  built.close();
});
