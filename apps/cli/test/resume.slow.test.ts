import { spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { openStore } from '@nagumo/io';
import { Random } from '@nagumo/numerics/internal';
import { describe, expect, it } from 'vitest';
import { BIN, storedFrames, workplace } from './command.js';

const RUNS = {
  'a multistep method':
    'gray-scott --set grid=48 --set time.end=1500 --set time.every=15 --integrator cnab2 --dt 0.25',
  'adaptive steps and events': 'izhikevich --set time.end=30000 --set time.every=10',
  noise: 'fitzhugh-nagumo-noisy --set time.end=400 --set time.every=4',
  'waveform relaxation': 'volterra --integrator wr-jacobi --dt 0.0005 --set time.every=0.01',
  walkers: 'front-walk --set time.every=0.05',
  'an observer': 'meandering-spiral --set grid=96 --set time.end=20 --vtk',
};

const frameCount = (store) =>
  existsSync(`${store}/.zmetadata`) ? openStore(store).times.length : 0;

function expectSameResult(folder, reference) {
  expect(storedFrames(folder)).toEqual(storedFrames(reference));
  const visible = (path) => readdirSync(path).filter((name) => !name.startsWith('.'));
  expect(visible(folder)).toEqual(visible(reference));
  for (const name of visible(reference).filter((name) => /\.(csv|png|series)$/.test(name))) {
    expect(
      readFileSync(`${folder}/${name}`).equals(readFileSync(`${reference}/${name}`)),
      name,
    ).toBe(true);
  }
}

describe('a run that is stopped at seeded moments ends bit for bit as an unbroken one', () => {
  it.each(Object.entries(RUNS))('with %s', async (_, words) => {
    const { nagumo, start, path } = workplace();
    expect(nagumo(`run ${words} --out whole`).status).toBe(0);
    const expected = storedFrames(path('whole'));
    const random = new Random(words.length);
    const store = path('broken', 'data.zarr');

    let cutShort = 0;
    for (const [round, signal] of ['SIGKILL', 'SIGINT', 'SIGKILL'].entries()) {
      const goal = ((round + random.uniform()) / 5) * expected.length;
      const child = start(`run ${words} --out broken --resume`);
      const exit = once(child, 'exit');
      do await sleep(5);
      while (frameCount(store) < goal && child.exitCode === null);
      await sleep(20 * random.uniform());
      child.kill(signal);
      await exit;
      const kept = storedFrames(path('broken'));
      expect(kept).toEqual(expected.slice(0, kept.length));
      if (kept.length < expected.length) cutShort++;
    }
    expect(cutShort).toBeGreaterThan(0);
    const { stderr } = nagumo(`run ${words} --out broken --resume`);
    expect(stderr).toMatch(/resuming broken from t = /);
    expect(stderr).not.toMatch(/taken again/);
    expectSameResult(path('broken'), path('whole'));
  });

  it('after the disk has filled up', () => {
    const { nagumo, path } = workplace();
    const words = 'run izhikevich --set time.end=3000 --set time.every=0.1';
    nagumo(`${words} --out whole`);
    // A limit on the size of files stops the table part of the way, as a full disk would.
    const line = [
      '-c',
      'ulimit -f 800; exec "$@"',
      'sh',
      process.execPath,
      BIN,
      ...`${words} --out broken`.split(' '),
    ];
    expect(spawnSync('sh', line, { cwd: path() }).status).toBe(1);
    expect(frameCount(path('broken', 'data.zarr'))).toBeLessThan(30_000);
    expect(nagumo(`${words} --out broken --resume`).status).toBe(0);
    expectSameResult(path('broken'), path('whole'));
  });
});

it('lets exactly one of two runs that start together have a folder', async () => {
  const { start, path } = workplace();
  const words = `run ${RUNS['a multistep method']} --out shared`;
  const codes = await Promise.all(
    [start(words), start(words)].map(async (child) => (await once(child, 'exit'))[0]),
  );
  expect(codes.sort()).toEqual([0, 2]);
  expect(storedFrames(path('shared'))).toHaveLength(101);
});
