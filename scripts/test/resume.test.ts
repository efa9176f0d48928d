import { checkResumption } from '@nagumo/conformance';
import { createSolver, definePlugin } from '@nagumo/core';
import { describe, expect, it } from 'vitest';
import { expectNear, modelOf, nagumo, plugins, problemOf, runToEnd } from '#test-support';

async function finish(run) {
  const frames = [];
  let checkpoint;
  for await (const frame of run) {
    frames.push(frame);
    checkpoint = run.checkpoint();
  }
  return { frames, checkpoint };
}

const decay = (end, solver = {}) =>
  problemOf(
    { equations: { u: '-u + if(t > 1.6, 1, 0)' }, initial: { u: 1 }, time: { end, every: 0.5 } },
    solver,
  );

describe('a run resumes bit for bit', () => {
  it.each([
    ['with events', modelOf('izhikevich', { 'time.end': 100, 'time.every': 5 })],
    ['with noise', modelOf('fitzhugh-nagumo-noisy', { 'time.end': 4, 'time.every': 1 })],
    ['with several frames in a step', modelOf('robertson')],
    [
      'with many lengths of step',
      modelOf(
        'gray-scott-pulses',
        { grid: 128, 'time.end': 300, 'time.every': 50 },
        { integrator: 'krogstad' },
      ),
    ],
    ['in a Fourier basis', modelOf('gray-scott', { grid: 32, 'time.end': 60, 'time.every': 20 })],
  ])('%s', async (_, problem) => {
    expect(await checkResumption(nagumo, problem)).toBeGreaterThan(2);
  });

  it('after another integrator has taken over', async () => {
    const stiffening = problemOf({
      equations: { u: '-k*(u^3 - (2 + cos(t))^3)', k: 0 },
      initial: { u: 3, k: 0.01 },
      events: { catalyst: { when: 't > 1', set: { k: 1e7 } } },
      time: { end: 10, every: 1 },
    });
    expect((await runToEnd(stiffening)).switches).toHaveLength(1);
    expect(await checkResumption(nagumo, stiffening)).toBe(11);
  });
});

describe('a later end', () => {
  it('gives the frames of a run that was that long from the start', async () => {
    const solver = { integrator: 'etd2', dt: 0.1 };
    const { checkpoint } = await finish(nagumo.run(decay(1, solver)));
    const resumed = await finish(nagumo.run(decay(3, solver), { resume: checkpoint }));
    expect(resumed.frames).toEqual((await runToEnd(decay(3, solver))).frames.slice(3));
  });

  it('goes on from an end that lay between two regular frames', async () => {
    const { checkpoint } = await finish(nagumo.run(decay(0.7)));
    const run = nagumo.run(decay(2), { resume: checkpoint });
    const { frames } = await finish(run);
    expect(frames.map(({ index, time }) => [index, time])).toEqual([
      [3, 1],
      [4, 1.5],
      [5, 2],
    ]);
    expect(run.frameCount).toBe(6);
    expectNear(frames[2].fields.u[0], Math.exp(-2) + 1 - Math.exp(-0.4), 1e-5);
  });
});

describe('a checkpoint that no longer fits', () => {
  const ramp = (end) =>
    problemOf(
      {
        equations: { u: '-u', clock: 1 },
        initial: { u: 1, clock: 0 },
        events: { lap: { when: 'clock > 0.3', set: { clock: 0 } } },
        time: { end, every: 0.5 },
      },
      { integrator: 'etd2', dt: 0.05 },
    );
  const withEntries = (change) => (checkpoint) => ({
    ...checkpoint,
    entries: Object.fromEntries(Object.entries(checkpoint.entries).flatMap(change)),
  });
  const ofIntegrator = (change) =>
    withEntries(([key, value]) =>
      key.startsWith('integrator/') ? change(key, value) : [[key, value]],
    );

  it.each([
    [/lacks integrator/, ofIntegrator((key, value) => [[`${key} renamed`, value]])],
    [/another kind/, ofIntegrator((key) => [[key, 'text']])],
    [/another size/, withEntries(([k, v]) => [[k, k === 'state' ? v.subarray(1) : v]])],
    [/its frame/, withEntries(([k, v]) => [[k, k === 'state' ? v.toReversed() : v]])],
    [/missing or damaged/, withEntries(() => [])],
    [/earlier format/, (checkpoint) => ({ ...checkpoint, format: 0 })],
    [/gone, which/, (checkpoint) => ({ ...checkpoint, providers: { integrator: 'gone' } })],
  ])('has the steps taken again, to the same frames and events: %s', async (cause, spoil) => {
    const { checkpoint, frames } = await finish(nagumo.run(ramp(0.7)));
    const sound = { ...checkpoint, fields: frames.at(-1).fields };
    const run = nagumo.run(ramp(2), { resume: spoil(sound) });
    const again = await finish(run);
    expect(run.warnings).toEqual([expect.stringMatching(cause)]);
    expect(again.frames).toEqual((await finish(nagumo.run(ramp(2), { resume: sound }))).frames);
    expect(again.frames[0].events).toMatchObject([{ time: expect.closeTo(0.9, 9) }]);
    expect(again.checkpoint.entries.warnings).toEqual([]);
  });

  it('fails the check of an integrator, although the frames come out right', async () => {
    const rk4 = nagumo.providers.find(({ name }) => name === 'rk4');
    const remember = (memory) => memory.keep(memory.restoring ? { a: 1 } : { b: 1 });
    const create = (context) => ({ ...rk4.create(context), remember });
    const solver = createSolver([
      ...plugins,
      definePlugin('test', [{ ...rk4, name: 'odd', create }]),
    ]);
    const problem = decay(1, { integrator: 'odd', dt: 0.1 });
    await expect(checkResumption(solver, problem)).rejects.toThrow(/lacks integrator.a/);
  });

  it('says by how much the repeated steps miss the stored frame', async () => {
    const { checkpoint, frames } = await finish(nagumo.run(decay(1)));
    const fields = { u: Float64Array.of(1) };
    const run = nagumo.run(decay(2), { resume: { ...checkpoint, entries: {}, fields } });
    await finish(run);
    expectNear(frames[2].fields.u[0], Math.exp(-1), 1e-5);
    expect(run.warnings[1]).toMatch(/miss the stored frame at t = 1 by 0.32 /); // (1 − 1/e)/2
  });
});

describe('a checkpoint', () => {
  it('is refused by an earlier end, and if its format is later', async () => {
    const heat = (grid, end) =>
      problemOf({
        equations: { u: 'dxx(u)' },
        initial: { u: 'cos(x)' },
        domain: { x: [0, 'pi'] },
        grid,
        boundary: 'no-flux',
        time: { end },
      });
    const { checkpoint: resume } = await finish(nagumo.run(heat(8, 1)));
    const later = { ...resume, format: 2 };
    expect(() => nagumo.run(heat(8, 2), { resume: later })).toThrow(/format 2.*Update Nagumo/);
    expect(() => nagumo.run(heat(8, 0.5), { resume })).toThrow(/after the end/);
  });

  it('keeps its plan where another would be chosen now', async () => {
    const { checkpoint: resume } = await finish(
      nagumo.run(decay(1, { integrator: 'rk4', dt: 0.1 })),
    );
    expect(nagumo.run(decay(2, { dt: 0.1 }), { resume }).plan.integrator).toBe('rk4');
  });

  it('is not given by an integrator that cannot remember', async () => {
    const rk4 = nagumo.providers.find(({ name }) => name === 'rk4');
    const forgetful = {
      ...rk4,
      name: 'forgetful',
      create: (context) => ({ ...rk4.create(context), remember: undefined }),
    };
    const solver = createSolver([...plugins, definePlugin('test', [forgetful])]);
    const { checkpoint } = await finish(solver.run(decay(1, { integrator: 'forgetful', dt: 0.1 })));
    expect(checkpoint).toBeUndefined();
  });
});
