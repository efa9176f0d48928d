import { networkDistance } from '@nagumo/particle-transport';
import { it } from 'vitest';
import { expectWithin, runToEnd } from '#test-support';
import { pulse } from './cases';

const RANGES = [5, 2, 1, 0.5, 0.2, 0.1, 0.01];

it.each([
  ['ap-euler', [1.2095, 1.7315, 0.9146, 0.2598, 4.168e-2, 1.041e-2, 1.04e-4]],
  ['ap-heun', [1.2097, 1.7317, 0.9122, 0.2583, 4.141e-2, 1.035e-2, 1.036e-4]],
])(
  "%s reproduces the distances from the limit in Crevat and Filbet's Table 2",
  async (integrator, distances) => {
    const limit = await runToEnd(pulse(0, { integrator, dt: 0.01 }));
    for (const [i, range] of RANGES.entries()) {
      const problem = pulse(range, { integrator, dt: 0.01 });
      const { last } = await runToEnd(problem);
      expectWithin(networkDistance(problem, last, limit.last), distances[i], 0.01);
    }
  },
);
