// Threads in the packages as they are published. This needs a build, and the npm registry.
import { execFileSync } from 'node:child_process';
import { copyFileSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { AMPLITUDE } from './scenario.js';

const PACKED = ['core', 'equations', 'numerics', 'backend-wasm', 'spatial-fd', 'integrators-rk'];
const pathOf = (relative) => fileURLToPath(new URL(relative, import.meta.url));
let cwd;

beforeAll(() => {
  cwd = mkdtempSync(join(tmpdir(), 'nagumo-packed-'));
  const filters = PACKED.flatMap((name) => ['--filter', `@nagumo/${name}`]);
  const pnpm = pathOf('../../../node_modules/.bin/pnpm');
  execFileSync(pnpm, [...filters, 'pack', '--pack-destination', cwd], { cwd: pathOf('../../..') });
  const archives = readdirSync(cwd).map((name) => `./${name}`);
  writeFileSync(join(cwd, 'package.json'), '{ "type": "module" }');
  execFileSync('npm', ['install', '--no-audit', '--no-fund', ...archives], { cwd });
  copyFileSync(pathOf('scenario.ts'), join(cwd, 'scenario.js'));
});
afterAll(() => rmSync(cwd, { recursive: true, force: true }));

/** What a program prints. It must end by itself. */
function outputOf(program) {
  const source = `import { runWave, startWave } from './scenario.js'; ${program}`;
  const flags = ['--expose-gc', '--input-type=module', '--eval', source];
  return execFileSync(process.execPath, flags, { cwd, encoding: 'utf8', timeout: 120_000 });
}

it('workers start, and change no bit', () => {
  const [alone, together] = JSON.parse(
    outputOf('console.log(JSON.stringify([await runWave(1), await runWave(2)]))'),
  );
  expect(alone.amplitude).toBeCloseTo(AMPLITUDE, 11);
  expect(together).toMatchObject({ threads: 2, bits: alone.bits });
  expect(together.share).toBeGreaterThan(0);
});

const HALF_A_RUN = `
  process.on('worker', (worker) => {
    console.log('started');
    worker.on('exit', () => console.log((globalThis.news = 'ended')));
  });
  await (async () => {
    const frames = (globalThis.kept = startWave(2)[Symbol.asyncIterator]());
    await frames.next();
    await frames.next();
  })();`;

it('a run that is left half way does not keep the process alive', () => {
  expect(outputOf(HALF_A_RUN)).toContain('started');
});

it('a run that is dropped half way loses its workers when it is collected', () => {
  const collect = `
    globalThis.kept = undefined;
    for (let turn = 0; turn < 300 && !globalThis.news; turn++) {
      gc();
      await new Promise((resume) => setTimeout(resume, 100));
    }
    console.log('done');`;
  expect(outputOf(HALF_A_RUN + collect)).toBe('started\nended\ndone\n');
});
