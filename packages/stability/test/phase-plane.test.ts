import { phasePlane } from '@nagumo/stability';
import { describe, expect, it } from 'vitest';
import { expectNear, modelOf, nagumo, problemOf, runToEnd } from '#test-support';

const RANGE = [-2, 2.1] as const;
const SECTION = { fields: [0, 1], ranges: [RANGE, RANGE], through: [0, 0] } as const;
const planeOf = (u: string, v: string) =>
  phasePlane(nagumo, problemOf({ equations: { u, v }, initial: { u: 1, v: 1 }, time: { end: 1 } }));
const lengthOf = (segments) =>
  segments.reduce((sum, [a, b]) => sum + Math.hypot(a[0] - b[0], a[1] - b[1]), 0);

describe('a phase plane', () => {
  it('has whole nullclines, and none at a pole', () => {
    const { nullclines, flow } = planeOf('1 - u^2 - v^2', '(v - 1)/(u - 0.3)').portrait(SECTION);
    for (const [u, v] of nullclines[0].flat()) expectNear(Math.hypot(u, v), 1, 1e-7);
    expectNear(lengthOf(nullclines[0]), 2 * Math.PI, 1e-3);
    for (const [, v] of nullclines[1].flat()) expectNear(v, 1, 1e-7);
    expectNear(lengthOf(nullclines[1]), 4.1, 0.03);
    expect(flow).toHaveLength(400);
    for (const { at, rate } of flow) expectNear(rate[0], 1 - at[0] ** 2 - at[1] ** 2, 1e-12);
  });

  it('draws nothing where a rate ceases to be defined', () => {
    expect(planeOf('1 + sqrt(u)', '1').portrait(SECTION).nullclines).toEqual([[], []]);
  });

  it('is that of one cell, and says what it leaves out', async () => {
    const problem = problemOf({
      equations: { u: 'laplacian(u) + t - u', v: 'x - v' },
      domain: { x: [0, 6] },
      grid: 8,
      boundary: 'no-flux',
      noise: { u: 1 },
      initial: { u: 'x', v: 0 },
      time: { end: 1 },
    });
    const plane = phasePlane(nagumo, problem, { time: 5 });
    expect(plane.simplifications.join(' ')).toMatch(/space.*t is held at 5.*x is held at 3.*noise/);
    expect(plane.start).toEqual([3, 0]);
    const [{ values, verdict }] = plane.steadyStates().states;
    expect([...values, verdict]).toEqual([expect.closeTo(5, 9), expect.closeTo(3, 9), 'stable']);
    const { last } = await runToEnd(plane.cellFrom([6, 3]));
    expectNear(last.fields.u[0], 5 + Math.exp(-1), 1e-5);
  });

  it('starts a problem with vortices from the phase 0', () => {
    const { start } = phasePlane(nagumo, modelOf('trefoil', { grid: '8' }));
    expect(start).toEqual([expect.closeTo(1.6, 9), expect.closeTo(-0.4, 9)]);
  });

  it('refuses an empty rectangle, and one field twice', () => {
    const plane = planeOf('v', '-u');
    expect(() => plane.portrait({ ...SECTION, ranges: [RANGE, [1, 1]] })).toThrow('from 1 to 1');
    expect(() => plane.portrait({ ...SECTION, fields: [1, 1] })).toThrow('two different');
  });
});
