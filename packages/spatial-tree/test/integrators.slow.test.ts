import { NagumoError } from '@nagumo/core';
import { expect, it } from 'vitest';
import { nagumo, problemOf, simulate } from '#test-support';
import { rallMode, rallModeError } from './cables.js';

const problem = { ...rallMode, grid: { spacing: 0.1 } };
const optionsFor = (integrator) => ({ integrator, dt: 1e-4 });

function accepts(integrator) {
  try {
    return Boolean(nagumo.explain(problemOf(problem, optionsFor(integrator))));
  } catch (error) {
    if (error instanceof NagumoError) return false;
    throw error;
  }
}

const integrators = nagumo.providers.filter(({ provides }) => provides.name === 'integrator');

it.each(integrators.map(({ name }) => name).filter(accepts))(
  "%s follows a mode of Rall's tree",
  async (integrator) => {
    const { last } = await simulate(problem, optionsFor(integrator));
    expect(rallModeError(last)).toBeLessThan(2e-3);
  },
);
