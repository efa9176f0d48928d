import { execFileSync } from 'node:child_process';
import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { BIN, DECAY, workplace } from './command';

const node = (args, cwd = undefined) =>
  execFileSync(process.execPath, args, { cwd, encoding: 'utf8', stdio: 'pipe' });

test('V8 accepts the bytecode that the build saved', () => {
  const loader = JSON.stringify(join(BIN, '..', 'bundle.js'));
  expect(node(['-p', `require(${loader}).usesBytecode`]).trim()).toBe('true');
});

test.each([
  ['missing', {}],
  ['not valid', { 'dist/main.bytecode': 'from another engine' }],
])('the command runs when its bytecode is %s', (_, files) => {
  const { path } = workplace({ 'decay.yaml': DECAY, ...files });
  cpSync(join(BIN, '..'), path('bin'), { recursive: true });
  cpSync(join(BIN, '../../dist/main.cjs'), path('dist/main.cjs'));
  const output = node(['bin/nagumo.js', 'run', 'decay.yaml', '--no-output', '--json'], path());
  expect(JSON.parse(output).fields.u.mean.at(-1)).toBeCloseTo(Math.exp(-1), 5);
});

test.each([
  ['js', 2, /honours "threads: 2"/],
  ['wasm', 1.5, /threads must be a whole number/],
])('the %s backend takes one thread, and refuses %d', (backend, threads, refusal) => {
  const { nagumo } = workplace({ 'decay.yaml': DECAY });
  const run = (n) =>
    nagumo(`run decay.yaml --no-output --json --backend ${backend} --threads ${n}`);
  expect(JSON.parse(run(1).stdout).plan).toMatchObject({ backend, threads: 1 });
  expect(run(threads)).toMatchObject({ status: 2, stderr: expect.stringMatching(refusal) });
});
