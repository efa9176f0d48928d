import { expect, it } from 'vitest';
import { expectNear, expectWithin, simulate } from '#test-support';
import { giererMeinhardt, manufacturedErrors, pulse, variableTheta } from './lee-problems';

it('meets the manufactured Gray-Scott solution on the finest grid', async () => {
  const errors = await manufacturedErrors(0.0125, { integrator: 'variable-theta' });
  expectWithin(errors.u, 1.487e-4, 0.02);
  expectWithin(errors.v, 9.437e-5, 0.02);
});

it('splits a Gray-Scott pulse into 4, 8 and 10', async () => {
  const { frames } = await pulse('gray-scott-splitting', 2000);
  const peaks = ({ fields: { v } }) =>
    v.filter((value, i) => value > 0.1 && value > v[i - 1] && value >= v[i + 1]).length;
  expect([frames[1], frames[2], frames[4]].map(peaks)).toEqual([4, 8, 10]);
});

it('carries a Gray-Scott pulse along', async () => {
  const { frames } = await pulse('gray-scott-travelling', 1000);
  for (const [frame, height, position] of [
    [frames[1], 0.3136, 0.428],
    [frames[2], 0.3156, 0.792],
  ]) {
    const peak = Math.max(...frame.fields.v);
    expectNear(peak, height, 0.002);
    expectNear(frame.grid.axes[0].nodes[frame.fields.v.indexOf(peak)], position, 0.004);
  }
});

it('follows the Gierer-Meinhardt spike to t = 20, and flags 1 % of the nodes', async () => {
  const solver = { ...variableTheta, dt: 0.05 };
  const { last, figures } = await simulate(giererMeinhardt(20), solver);
  expectWithin(last.probes[0].u, 0.08008, 0.005);
  expectWithin(last.probes[0].v, 0.07748, 0.005);
  expectNear(figures['flagged fraction'], 0.01, 0.005);
});

it('warns when a step too long for the reaction keeps many nodes flagged', async () => {
  const { warnings } = await simulate(giererMeinhardt(20), { ...variableTheta, dt: 0.1 });
  expect(warnings.join()).toMatch(/over a fifth of the nodes/);
});
