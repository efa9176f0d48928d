// Both ways to get the command, from the last commit. They need git and the npm registry.
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { openStore } from '@nagumo/io';
import { expect, test } from 'vitest';
import { cleanEnvironment } from '../../../scripts/test/tarballs';
import { HEAT, workplace } from './command';

const repository = fileURLToPath(new URL('../../..', import.meta.url));

function shell(cwd, command) {
  const env = cleanEnvironment();
  const result = spawnSync(command, { cwd, env, shell: true, encoding: 'utf8' });
  expect(result.status, `${command}\n${result.stderr}`).toBe(0);
  return result;
}

function expectResult(folder) {
  expect(readFileSync(join(folder, 'fields.png'), 'latin1').slice(1, 4)).toBe('PNG');
  expect(readFileSync(join(folder, 'fields.gif'), 'latin1').slice(0, 6)).toBe('GIF89a');
  const { attributes } = openStore(join(folder, 'data.zarr'));
  expect(attributes).toMatchObject({ status: 'complete', plan: { backend: 'wasm' } });
}

test('npm start in a fresh clone installs, builds and runs', () => {
  const { path } = workplace({ 'heat.yaml': HEAT });
  shell(path(), `git clone --quiet "${repository}" clone`);
  shell(path('clone'), 'npm start -- run gray-scott');
  expectResult(path('clone/results/gray-scott'));

  const { stdout } = shell(
    path('clone/docs'),
    'npm start -s -- run ../../heat.yaml --no-output --json',
  );
  expect(JSON.parse(stdout).times).toEqual([0, 0.5, 1]);
  expect(shell(path('clone'), 'git status --porcelain').stdout).toBe('');
});

test('the command works after npm install from git', () => {
  const { path } = workplace({ 'heat.yaml': HEAT, 'package.json': '{}' });
  shell(path(), `npm install "git+${pathToFileURL(repository).href.replace(/\/$/, '')}"`);
  shell(path(), 'npx --no nagumo run heat.yaml');
  expectResult(path('results/heat'));
});
