import { describe, expect, it } from 'vitest';
import { simulate } from '#test-support';

const heat = (initial, grid = 64) => ({
  equations: { u: 'laplacian(u)', v: 'u - v' },
  domain: { x: [-8, 8] },
  grid,
  boundary: 'no-flux',
  initial: { u: initial, v: 'sin(12*x)' },
  time: { end: 1, every: 0.5 },
});
const warningsOf = async (problem, solver = {}) =>
  (await simulate(problem, solver)).warnings.join();

describe('a run warns', () => {
  it.each(['fd', 'spectral', 'spline'])(
    'of a peak as narrow as a cell on %s, and not on a finer grid',
    async (space) => {
      expect(await warningsOf(heat('exp(-(5*x)^2)'), { space })).toMatch(
        /does not resolve the initial u: along x/,
      );
      expect(await warningsOf(heat('exp(-(5*x)^2)', 256), { space })).toBe('');
    },
  );

  it('of one narrow peak anywhere in a plane', async () => {
    const plane = {
      ...heat('exp(-(x - 3)^2 - (5*(y + 1.1))^2)'),
      domain: { x: [-8, 8], y: [-8, 8] },
    };
    expect(await warningsOf(plane)).toMatch(/along y/);
  });

  it('of a front that grows too steep', async () => {
    const problem = {
      ...heat('tanh(x/2)'),
      equations: { u: 'laplacian(u)/100 + 20*(u - u^3)', v: 0 },
    };
    expect(await warningsOf(problem)).toMatch(/does not resolve u at t = 0.5/);
  });

  // The cells are 0.25 wide, with their centres at ±0.125, ±0.375, ….
  it.each([
    ['if(abs(x) < 0.1, 1, 0)', /the initial u: it is the same at every node/],
    ['if(abs(x - 0.1) < 0.1, 1, 0)', /the initial u: its region holds a single node/],
  ])('of a region as small as %s, and not on a finer grid', async (initial, warning) => {
    expect(await warningsOf(heat(initial), { space: 'fd' })).toMatch(warning);
    expect(await warningsOf(heat(initial, 512), { space: 'fd' })).toBe('');
  });

  it.each(['if(x < 1, 1, 0)', 'normal(0, 1)', '1'])(
    'not of the start %s, once it has smoothed out',
    async (initial) => {
      expect(await warningsOf(heat(initial))).toBe('');
    },
  );
});
