import { spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { openStore } from '@nagumo/io';
import { expect, onTestFinished, test, vi } from 'vitest';
import { BIN, DECAY, HEAT, workplace } from './command';

const closeTo = (values) => values.map((value) => expect.closeTo(value, 5));
const times = [0, 0.5, 1];
const isPosix = process.platform !== 'win32';

test('--json prints the solution and nothing else, and --no-output writes nothing', () => {
  const { nagumo, path } = workplace({ 'heat.yaml': HEAT });
  const { status, stdout, stderr } = nagumo('run heat.yaml --json --no-output --set k=2');
  const report = JSON.parse(stdout);
  expect(status).toBe(0);
  expect(Object.keys(report.fields)).toEqual(['v', 'u']);
  expect(report).toMatchObject({
    plan: { space: 'spectral', integrator: expect.any(String), backend: 'wasm', threads: 1 },
    times,
    fields: {
      v: { mean: closeTo(times.map((t) => Math.exp(-2 * t))) },
      u: {
        min: closeTo(times.map((t) => 2 - Math.exp(-t))),
        max: closeTo(times.map((t) => 2 + Math.exp(-t))),
        mean: closeTo([2, 2, 2]),
      },
    },
    probes: [{ at: [1], values: { u: closeTo(times.map((t) => 2 + Math.exp(-t) * Math.cos(1))) } }],
    seconds: { setup: expect.any(Number), solve: expect.any(Number) },
    warnings: [],
  });
  expect(stderr).toMatch(/space spectral[^]*100%/);
  expect(readdirSync(path())).toEqual(['heat.yaml']);
});

test('solver flags reach the solver, and the result records them', () => {
  const { nagumo, path } = workplace({ 'decay.yaml': DECAY });
  const flags = '--integrator euler --backend js --dt 0.25 --set time.end=0.5 --json';
  const report = JSON.parse(nagumo(`run decay.yaml ${flags}`).stdout);
  expect(report.steps).toBe(2);
  expect(readFileSync(path(report.output.folder, 'series.csv'), 'utf8')).toBe(
    't,u\n0,1\n0.5,0.5625\n',
  );
  expect(openStore(path('results/decay/data.zarr')).attributes).toMatchObject({
    problem: DECAY,
    overrides: { set: { 'time.end': '0.5' }, solver: { integrator: 'euler', dt: 0.25 } },
    plan: { backend: 'js' },
    status: 'complete',
  });
});

test('a run leaves pictures and data, and says where', () => {
  const { nagumo, path } = workplace({ 'heat.yaml': HEAT });
  const { stderr } = nagumo('run heat.yaml --out out');
  const signatures = {
    'space-time.png': '\x89PNG',
    'fields.png': '\x89PNG',
    'fields.gif': 'GIF89a',
    'probes.png': '\x89PNG',
    'probes.csv': 't,v(x=1),u(x=1)\n0,',
  };
  for (const [name, start] of Object.entries(signatures)) {
    expect(readFileSync(path('out', name), 'latin1').slice(0, start.length)).toBe(start);
    expect(stderr).toContain(name);
  }
  const { frame, grid } = openStore(path('out/data.zarr'));
  const exact = [...grid.axes[0].nodes].map((x) => 2 + Math.cos(x) / Math.E);
  expect([...frame(2).fields.u]).toEqual(closeTo(exact));
});

test('an earlier result survives everything but a good run with --overwrite', () => {
  const { nagumo, path } = workplace({ 'decay.yaml': DECAY });
  const end = (folder) => openStore(path('results', folder, 'data.zarr')).times.at(-1);
  nagumo('run decay.yaml');
  nagumo('run decay.yaml --set time.end=2');
  expect([end('decay'), end('decay-2')]).toEqual([1, 2]);

  const again = 'run decay.yaml --out results/decay --set time.end=3';
  expect(nagumo(again)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('--overwrite'),
  });
  expect(nagumo(`${again} --overwrite --set initial.u=log(-1)`).status).toBe(2);
  expect(end('decay')).toBe(1);

  writeFileSync(path('results/decay/notes.txt'), 'mine');
  expect(nagumo(`${again} --overwrite`).status).toBe(0);
  expect(end('decay')).toBe(3);
  expect(readFileSync(path('results/decay/notes.txt'), 'utf8')).toBe('mine');
});

test('a blow-up exits 1, and keeps the frames before it with their picture', () => {
  const text = 'equations: { u: u^2 }\ninitial: { u: 1 }\ntime: { end: 2, every: 0.3 }\n';
  const { nagumo, path } = workplace({ 'blow-up.yaml': text });
  const { status, stdout, stderr } = nagumo('run blow-up.yaml --out out --json');
  expect([status, stdout]).toEqual([1, '']);
  expect(stderr).toMatch(/Kept 4 frames[^]*error: At t = (1|0\.9999)/);
  const { attributes, frame } = openStore(path('out/data.zarr'));
  expect(attributes.status).toBe('failed');
  expect(frame(3).fields.u[0]).toBeCloseTo(1 / (1 - 0.9), 2);
  expect(existsSync(path('out/series.png'))).toBe(true);
});

test.runIf(isPosix).each([
  ['SIGINT', 130, 'interrupted'],
  ['SIGKILL', null, 'running'],
])('after %s the frames so far open whole', async (signal, code, status) => {
  const { start, path } = workplace({ 'heat.yaml': HEAT });
  const child = start('run heat.yaml --out out --set time.end=1e5 --dt 1e-4');
  onTestFinished(() => void child.kill('SIGKILL'));
  const open = () => openStore(path('out/data.zarr'));
  await vi.waitFor(() => expect(open().times.length).toBeGreaterThan(2), { timeout: 60_000 });
  child.kill(signal);
  expect((await once(child, 'exit'))[0]).toBe(code);

  const result = open();
  expect(result.attributes.status).toBe(status);
  result.times.forEach((time, index) => {
    expect(result.frame(index).fields.u[0]).toBeCloseTo(2 + Math.exp(-time), 8);
  });
  expect(existsSync(path('out/fields.gif'))).toBe(signal === 'SIGINT');
});

test.runIf(isPosix)('running out of room exits 1, and leaves only whole rows', () => {
  const { path } = workplace({ 'decay.yaml': DECAY });
  const limited = ['-c', 'ulimit -f 200 && exec "$@"', 'sh', process.execPath, BIN];
  const words = 'run decay.yaml --out out --set time.every=1e-4'.split(' ');
  const { status, stderr } = spawnSync('sh', [...limited, ...words], {
    cwd: path(),
    encoding: 'utf8',
  });
  expect(status).toBe(1);
  expect(stderr).toMatch(/Cannot write .*series.csv.*\nFree some space/);
  const [time, u] = readFileSync(path('out/series.csv'), 'utf8').match(/.*\n$/)[0].split(',');
  expect(Number(u)).toBeCloseTo(Math.exp(-time), 5);
});
