import { existsSync, readFileSync } from 'node:fs';
import { expect, vi } from 'vitest';

/** u = exp(−kt). */
export const RATE = `\
parameters: { k: 1 }
equations: { u: -k*u }
initial: { u: 1 }
time: { end: 1, every: 0.5 }
`;

/**
 * Euler's method, whose case k crawls while there is a file hold-k, and kills its process if there
 * is a file die-k. It leaves the number of its process in began-k.
 */
const FICKLE = `
import { existsSync, writeFileSync } from 'node:fs';
const [integrator, space, rates] = ['integrator', 'space', 'right-hand-side'].map((name) => ({ name }));
const provider = {
  provides: integrator,
  name: 'fickle',
  summary: 'for tests',
  order: 1,
  needs: [space, rates],
  check: () => ({ cost: 1e12, reason: 'it was asked for' }),
  create({ get, problem }) {
    const { k } = problem.parameters;
    console.log('chatter');
    writeFileSync('began-' + k, String(process.pid));
    if (existsSync('die-' + k)) process.kill(process.pid, 'SIGKILL');
    const isHeld = existsSync('hold-' + k);
    const [y, rate] = [get(space).createState(), get(space).createState()];
    let step;
    return {
      start: (t, state) => y.set(state),
      attempt(t, h) {
        if (isHeld && existsSync('hold-' + k)) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 10);
        get(rates).evaluate(t, y, rate);
        step = h;
        return 0;
      },
      accept: () => rate.forEach((value, i) => (y[i] += step * value)),
      read: (state) => state.set(y),
    };
  },
};
export default { name: 'fickle', providers: [provider] };
`;

export const FICKLE_FILES = { 'rate.yaml': RATE, 'fickle.mjs': FICKLE };
export const FICKLE_SWEEP =
  'sweep rate.yaml --plugin ./fickle.mjs --integrator fickle --dt 0.00002 --json';

/** Euler's own answer, which differs from exp(−k) in the sixth place. */
export function expectEuler(cases) {
  expect(cases.length).toBeGreaterThan(0);
  for (const { settings, measures } of cases) {
    expect(measures['u.final']).toBeCloseTo((1 - settings.k / 50_000) ** 50_000, 10);
  }
}

export const eventually = (condition) =>
  vi.waitUntil(condition, { timeout: 200_000, interval: 50 });

/** The number of the process that began a case, once one has. */
export const workerOf = (file) => eventually(() => existsSync(file) && Number(readFileSync(file)));

/** An orphan may stay in the table of processes for a while, as a zombie. */
export function isAlive(pid) {
  try {
    process.kill(pid, 0);
    return !existsSync('/proc') || !/\) Z /.test(readFileSync(`/proc/${pid}/stat`, 'utf8'));
  } catch {
    return false;
  }
}
