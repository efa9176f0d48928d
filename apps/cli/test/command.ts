import { spawn, spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { openStore } from '@nagumo/io';
import { onTestFinished } from 'vitest';

export const BIN = fileURLToPath(new URL('../bin/nagumo.js', import.meta.url));

/** v = exp(−kt) and u = 2 + exp(−t) cos x, declared out of alphabetical order. */
export const HEAT = `\
parameters: { k: 1 }
equations:
  v: -k*v
  u: laplacian(u)
domain: { x: [0, 2*pi] }
grid: 16
boundary: periodic
initial: { v: 1, u: 2 + cos(x) }
time: { end: 1, every: 0.5 }
probes: [{ x: 1 }]
`;

/** u = exp(−t). */
export const DECAY = 'equations: { u: -u }\ninitial: { u: 1 }\ntime: { end: 1, every: 0.5 }\n';

/** A folder that holds the given files for one test, and the built command run inside it. */
export function workplace(files = {}) {
  const cwd = mkdtempSync(join(tmpdir(), 'nagumo-cli-'));
  onTestFinished(() => rmSync(cwd, { recursive: true, force: true }));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(cwd, name)), { recursive: true });
    writeFileSync(join(cwd, name), content);
  }
  const commandLine = (words) => [BIN, ...words.split(' ').filter(Boolean)];
  return {
    path: (...parts) => join(cwd, ...parts),
    nagumo: (words) => spawnSync(process.execPath, commandLine(words), { cwd, encoding: 'utf8' }),
    start: (words) => spawn(process.execPath, commandLine(words), { cwd, stdio: 'ignore' }),
  };
}

/** Each frame of a result, as a digest of its bits. */
export function storedFrames(folder) {
  const { times, frame } = openStore(join(folder, 'data.zarr'));
  return Array.from(times, (time, index) => {
    const { fields, probes, events, particles } = frame(index);
    const hash = createHash('sha1').update(JSON.stringify([probes, events, particles?.measures]));
    for (const values of Object.values({ ...fields }).concat(
      Object.values({ ...particles?.values }),
    ))
      hash.update(values);
    return `${time} ${hash.digest('hex')}`;
  });
}
