import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { expect, it } from 'vitest';

it('the reports in api/ and the catalogue of plug-ins show the source as it is', () => {
  const cwd = fileURLToPath(new URL('../..', import.meta.url));
  const command = ['scripts/run.js', 'scripts/release/api.ts', '--check'];
  const { status, stdout, stderr } = spawnSync(process.execPath, command, {
    cwd,
    encoding: 'utf8',
  });
  expect(stdout + stderr).toBe('');
  expect(status).toBe(0);
});
