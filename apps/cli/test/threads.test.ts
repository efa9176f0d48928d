import { expect, test } from 'vitest';
import { workplace } from './command';

const FRONT = `\
equations: { u: laplacian(u) + erf(u)*(1 - u) }
domain: { x: [0, 256], y: [0, 256] }
grid: 256
boundary: periodic
initial: { u: exp(-(x - 100)^2 - (y - 90)^2) }
time: { end: 10, every: 5 }
solver: { space: fd, integrator: euler, dt: 0.125 }
`;

test('the workers of the bundled command take part in a run, and change no result', () => {
  const { nagumo } = workplace({ 'front.yaml': FRONT });
  const run = (flags) => JSON.parse(nagumo(`run front.yaml --no-output --json ${flags}`).stdout);
  // On a busy machine, a brief run may be over before its worker has started.
  let end = 5;
  let together;
  do {
    end *= 2;
    together = run(`--threads 2 --set time.end=${end}`);
  } while (together.figures['worker share'] === 0 && end < 160);

  expect(together.plan.threads).toBe(2);
  expect(together.figures['worker share']).toBeGreaterThan(0);
  expect(together.fields).toEqual(run(`--threads 1 --set time.end=${end}`).fields);
});
