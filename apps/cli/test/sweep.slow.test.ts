import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { openStore } from '@nagumo/io';
import { expect, test } from 'vitest';
import { BIN, HEAT, workplace } from './command';
import { FICKLE_FILES, FICKLE_SWEEP, RATE } from './sweep-fixtures';
import { eventually, expectEuler, isAlive, workerOf } from './sweep-fixtures';

const statuses = ({ cases }) => cases.map(({ status }) => status);

test('a case whose worker dies is recorded, the rest go on, and --retry runs it again', () => {
  const { nagumo, path } = workplace({ ...FICKLE_FILES, 'die-2': '' });
  const words = `${FICKLE_SWEEP} --vary k=1..3 --workers 1`;
  const first = JSON.parse(nagumo(words).stdout);
  expect(statuses(first)).toEqual(['complete', 'failed', 'complete']);
  expect(first.cases[1].failure).toContain('killed by SIGKILL');

  rmSync(path('die-2'));
  expect(nagumo(words).status).toBe(1);
  const { status, stdout } = nagumo(`${words} --retry`);
  expect(status).toBe(0);
  expectEuler(JSON.parse(stdout).cases);
});

test.each([
  ['Ctrl-C', (pid) => process.kill(-pid, 'SIGINT'), 130],
  ['SIGTERM', (pid) => process.kill(pid, 'SIGTERM'), 143],
  ['SIGKILL', (pid) => process.kill(pid, 'SIGKILL'), null],
])('%s leaves no worker and no false failure', async (_, stop, expectedCode) => {
  const { nagumo, path } = workplace({ ...FICKLE_FILES, 'hold-2': '', 'hold-3': '' });
  const words = `${FICKLE_SWEEP} --vary k=1..4 --workers 2 --out s`;
  const options = { cwd: path(), stdio: 'ignore', detached: true };
  const sweep = spawn(process.execPath, [BIN, ...words.split(' ')], options);
  const workers = [await workerOf(path('began-2')), await workerOf(path('began-3'))];
  expect(workers.filter(isAlive)).toHaveLength(2);
  stop(sweep.pid);
  const [code] = await once(sweep, 'exit');
  expect(code).toBe(expectedCode);
  if (code === null) await eventually(() => !workers.some(isAlive));
  expect(workers.filter(isAlive)).toEqual([]);
  expect(readdirSync(path('s/cases'))).toEqual(['1.json']);

  for (const name of ['hold-2', 'hold-3', 'began-1']) rmSync(path(name));
  expectEuler(JSON.parse(nagumo(words).stdout).cases);
  expect(existsSync(path('began-1'))).toBe(false);
});

test('shards that start together share a folder, and the last one gathers', async () => {
  const { nagumo, start, path } = workplace({ 'rate.yaml': RATE });
  const words = 'sweep rate.yaml --vary k=1..5 --workers 1 --out s';
  const exits = ['1/3', '3/3'].map((shard) => once(start(`${words} --shard ${shard}`), 'exit'));
  expect((await Promise.all(exits)).map(([code]) => code)).toEqual([0, 0]);
  expect(existsSync(path('s/summary.csv'))).toBe(false);

  const partial = nagumo('sweep rate.yaml --vary k=1..5 --out s --gather --json');
  expect(partial.status).toBe(1);
  const report = JSON.parse(partial.stdout);
  expect(statuses(report)).toEqual(['complete', 'missing', 'complete', 'complete', 'missing']);

  const { cases } = JSON.parse(nagumo(`${words} --shard 2/3 --json`).stdout);
  expect(cases).toHaveLength(5);
  for (const [index, { measures }] of cases.entries()) {
    expect(measures['u.final']).toBeCloseTo(Math.exp(-index - 1), 5);
  }
});

test('seeds give independent paths, the same on any number of workers', () => {
  const walk =
    'equations: { w: 0 }\ninitial: { w: 0 }\nnoise: { w: 2 }\ntime: { end: 1, every: 1 }';
  const { nagumo } = workplace({ 'walk.yaml': walk });
  const ends = (flags) =>
    JSON.parse(nagumo(`sweep walk.yaml --dt 0.25 --json ${flags}`).stdout).cases.map(
      ({ measures }) => measures['w.final'],
    );
  const many = ends('--seeds 200 --workers 2 --out a');
  // The mean square of 200 draws from N(0, 4) has the deviation 0.4.
  expect(Math.abs(many.reduce((sum, w) => sum + w * w, 0) / 200 - 4)).toBeLessThan(1.2);
  expect(new Set(many).size).toBe(200);
  expect(ends('--vary seed=200,7 --workers 1 --out b')).toEqual([many[199], many[6]]);
});

test('seeds that nothing uses draw a warning', () => {
  const { stderr } = workplace({ 'rate.yaml': RATE }).nagumo('sweep rate.yaml --seeds 2');
  expect(stderr).toContain('warning: seed made no difference');
});

test('--keep-runs stores whole results, which --overwrite does not remove', () => {
  const { nagumo, path } = workplace({ 'heat.yaml': HEAT });
  const words = 'sweep heat.yaml --vary k=2,3 --keep-runs --workers 1 --out s';
  expect(nagumo(words).status).toBe(0);
  const store = openStore(path('s/runs/2/data.zarr'));
  expect(store.frame(1).fields.v[0]).toBeCloseTo(Math.exp(-1.5), 5);
  expect(nagumo(`${words} --overwrite`).stderr).toContain('holds the whole runs');
});

test("data files are varied from the problem's folder, and a changed one is named", () => {
  const problem = `\
data: { start: { file: a.csv } }
equations: { u: -u }
domain: { x: [0, 1] }
grid: 4
boundary: periodic
initial: { u: start }
time: { end: 1 }`;
  const column = (value) => `${value}\n`.repeat(4);
  const { nagumo, path } = workplace({
    'p/p.yaml': problem,
    'p/a.csv': column(1),
    'p/b.csv': column(2),
  });
  const words = 'sweep p/p.yaml --vary data.start.file=a.csv,b.csv --workers 1 --json';
  const { cases } = JSON.parse(nagumo(words).stdout);
  expect(cases[1].measures['u.mean']).toBeCloseTo(2 / Math.E, 5);
  writeFileSync(path('p/b.csv'), column(3));
  expect(nagumo(words).stderr).toContain('the file b.csv has changed');
});

test('an XPPAUT file is swept, with its names in any case', () => {
  const { nagumo } = workplace({
    'rate.ode': "par Rate=1\nu'=-rate*u\ninit u=1\n@ total=1\ndone\n",
  });
  const { cases } = JSON.parse(nagumo('sweep rate.ode --vary RATE=2 --json').stdout);
  expect(cases[0].measures['u.final']).toBeCloseTo(Math.exp(-2), 4);
});

test.each([
  ['', 'Nothing is varied'],
  ['--vary kk=1,2', 'Did you mean "k"?'],
  ['--vary solver.integrator=rk4,rk44', 'No integrator "rk44"'],
  ['--vary k=1,2 --tasks 2', '--tasks applies only with --slurm'],
  ['--vary k=1,2 --show w', 'no field or output "w"'],
  ['--vary k=1,2 --gather', 'holds no sweep'],
  ['--vary k=1,2 --out rate.yaml', 'Cannot read rate.yaml'],
])('a sweep with "%s" is refused before it makes a folder', (flags, message) => {
  const { nagumo, path } = workplace({ 'rate.yaml': RATE });
  const stderr = expect.stringContaining(message);
  expect(nagumo(`sweep rate.yaml ${flags}`)).toMatchObject({ status: 2, stderr });
  expect(existsSync(path('results'))).toBe(false);
});
