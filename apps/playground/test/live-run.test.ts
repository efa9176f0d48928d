import { parseProblem } from '@nagumo/equations';
import { describe, expect, it } from 'vitest';
import { expectNear, nagumo } from '#test-support';
import { frameInterval } from '../src/live/cadence.js';
import { effectOfChange } from '../src/live/continuation.js';
import { LiveRun } from '../src/live/live-run.js';

/** u = a·exp(−∫D dt) cos x. */
const heat = ({ D = 1, a = 1, grid = 16, boundary = 'no-flux' } = {}) => `
parameters: { D: ${D}, a: ${a} }
equations: { u: D*laplacian(u) }
domain: { x: [0, pi] }
grid: ${grid}
boundary: ${boundary}
initial: { u: a*cos(x) }
time: { end: 4 }
solver: { backend: js }`;

function liveRun() {
  const live = new LiveRun(nagumo, { byteLimit: 2 ** 28 });
  const order = (text, more = {}) =>
    live.fulfil({ text, restart: false, dabs: [], advance: 0, passEnd: false, ...more });
  async function until(text, time, more = {}) {
    for (;;) {
      const frame = (await order(text, { advance: 0.02, ...more })).frames.at(-1);
      if (frame?.time >= time) return frame;
    }
  }
  return { order, until };
}

describe('a live run', () => {
  it('goes on from where it stood when a parameter changes', async () => {
    const { until } = liveRun();
    const change = (await until(heat(), 0.2)).time;
    const { time, fields, grid } = await until(heat({ D: 3 }), 0.5);
    const amplitude = Math.exp(-change - 3 * (time - change));
    grid.axes[0].nodes.forEach((x, i) => expectNear(fields.u[i], amplitude * Math.cos(x), 1e-6));
  });

  it('takes up paint, and conserves it between walls without flux', async () => {
    const { order, until } = liveRun();
    const text = heat({ a: 0 });
    await until(text, 0.1);
    await order(text, { dabs: [{ field: 'u', value: 8, nodes: [3, 4], weights: [1, 0.5] }] });
    const { u } = (await until(text, 0.3)).fields;
    expectNear(
      u.reduce((sum, value) => sum + value),
      12,
      1e-9,
    );
    expect(Math.max(...u)).toBeLessThan(4);
  });

  it('stops at the end unless it is told to pass it', async () => {
    const { order, until } = liveRun();
    const text = 'equations: { u: t }\ninitial: { u: 0 }\ntime: { end: 1 }';
    expect((await until(text, 1, { advance: 1 })).time).toBe(1);
    expect(await order(text, { advance: 1 })).toMatchObject({ frames: [], isAtEnd: true });
    const { time, fields } = await until(text, 1.1, { passEnd: true });
    expectNear(fields.u[0], time ** 2 / 2, 1e-9);
  });

  it('recovers from a blow-up at its last good frame', async () => {
    const { order, until } = liveRun();
    const text = (k) =>
      `parameters: { k: ${k} }\nequations: { u: k*u^2 }\ninitial: { u: 1 }\ntime: { end: 100 }`;
    await expect(until(text(0.95), 2)).rejects.toThrow(/At t = 1.05/);
    const last = (await order(text(0))).frames.at(-1);
    expect(last.time).toBe(1);
    expectNear(last.fields.u[0], 20, 0.01);
  });

  it('does not repeat its noise after a change', async () => {
    const { order, until } = liveRun();
    const text = (k) => `parameters: { k: ${k} }\nequations: { u: 0*k }\nnoise: { u: k }
initial: { u: 0 }\ntime: { end: 10 }\nsolver: { dt: 0.01 }`;
    const firstIncrement = async (k) => {
      const [start] = (await order(text(k))).frames;
      const next = await until(text(k), start.time + 1e-3, { advance: 1e-3 });
      return (next.fields.u[0] - start.fields.u[0]) / k;
    };
    expect(await firstIncrement(1)).not.toBeCloseTo(await firstIncrement(2), 6);
  });

  it('warns of a small start only if the problem has one', async () => {
    const text = (k, u) =>
      `parameters: { k: ${k} }\nequations: { u: -k*u }\ninitial: { u: ${u} }\ntime: { end: 1 }`;
    const dabs = [{ field: 'u', value: 1e-8, nodes: [0], weights: [1] }];
    const { order } = liveRun();
    await order(text(1, 1));
    expect((await order(text(1, 1), { dabs })).warnings).toEqual([]);
    await order(text(1, 3e-9));
    expect((await order(text(2, 3e-9), { dabs })).warnings).toEqual([
      expect.stringContaining('u starts no larger than 3.0e-9'),
    ]);
  });

  it('sends coupled cells to their own tab', async () => {
    const text = 'equations: { u: mean(u) - u }\ninitial: { u: 1 }\ntime: { end: 1 }';
    await expect(liveRun().order(text)).rejects.toThrow('Open the Population tab');
  });

  it('starts again, and says why, if the state holds a memory of the past', async () => {
    const { order, until } = liveRun();
    const text = (k) =>
      `parameters: { k: ${k} }\nconstraints: { y: 1 + k*integral(y) }\ntime: { end: 1, every: 0.1 }`;
    await until(text(1), 0.2);
    const { restarted, notes, canGoOn } = await order(text(2));
    expect([restarted, canGoOn]).toEqual([true, false]);
    expect(notes[0]).toMatch('starts the run again');
  });
});

it.each([
  ['nothing', {}, 'none'],
  ['a rate', { D: 2 }, 'live'],
  ['only the initial state', { a: 2 }, 'restart'],
  ['the grid', { grid: 32 }, 'restart'],
  ['the walls', { boundary: 'periodic' }, 'restart'],
])('a change of %s has its effect', (_, change, effect) => {
  expect(effectOfChange(parseProblem(heat()), parseProblem(heat(change)))).toBe(effect);
});

it('frames for the screen keep the length of fixed steps', () => {
  const problem = parseProblem(heat(), { set: { 'time.every': 1 }, solver: { dt: 0.003 } });
  expectNear(frameInterval(problem), 3 / 334, 1e-15); // the file's steps are 1/334 long
});
