import { existsSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { DECAY, workplace } from './command';

test('prints the keys of the contract, with phase 0 at the maximum and Z·f = 1', () => {
  const { status, stdout } = workplace().nagumo('prc stuart-landau --points 4 --json --no-output');
  const { period, phases, response, multipliers, cycle, warnings } = JSON.parse(stdout);
  expect([status, warnings]).toEqual([0, []]);
  expect(period).toBeCloseTo(Math.PI, 9);
  expect(phases).toEqual([0, 0.25, 0.5, 0.75]);
  [-0.25, -0.5, 0.25, 0.5].forEach((z, k) => expect(response.x[k]).toBeCloseTo(z, 9));
  [0.5, -0.25, -0.5, 0.25].forEach((z, k) => expect(response.y[k]).toBeCloseTo(z, 9));
  [1, Math.exp(-2 * Math.PI)].forEach((mu, k) => expect(multipliers[k]).toBeCloseTo(mu, 9));
  expect(cycle.x[0]).toBeCloseTo(1, 9);
});

test('saves the response, the interaction and the locking range', () => {
  const { nagumo, path } = workplace();
  const flags = '--couple x=0.01*(x_other-x) --force x=0.01*sin(angle) --compare --points 8';
  const { status, stdout } = nagumo(`prc stuart-landau ${flags} --out here`);
  expect(status).toBe(0);
  expect(stdout).toMatch(/0\.0000 +stable +-0\.01 /);
  expect(stdout).toMatch(/locks 1:1/);
  expect(stdout).toMatch(/pulse +\S+ at 8 phases/);
  const rows = readFileSync(path('here', 'prc.csv'), 'utf8').trim().split('\n');
  expect(rows[0]).toBe('phase,time,x,y,response x,response y');
  expect(rows).toHaveLength(9);
  for (const name of ['prc', 'interaction', 'locking']) {
    expect(readFileSync(path('here', `${name}.png`)).toString('latin1', 1, 4)).toBe('PNG');
  }
});

test('follows the phase through a stimulus', () => {
  // While it lasts, the cell turns at 2 + 0.02t in place of 2, and so gains t²/200.
  const { nagumo, path } = workplace();
  const flags = '--stimulus x=-0.02*t*y*(t<3) --stimulus y=0.02*t*x*(t<3)';
  const times = '--set time.end=4 --set time.every=2';
  const { stdout } = nagumo(`prc stuart-landau ${flags} ${times} --points 2 --json --out here`);
  const { advances, phases } = JSON.parse(stdout).stimulus;
  expect(advances).toEqual([0, 0.02, 0.045].map((advance) => expect.closeTo(advance, 8)));
  expect(phases[2]).toBeCloseTo(4.045 / Math.PI, 8);
  expect(readFileSync(path('here', 'stimulus.csv'), 'utf8')).toMatch(/^t,phase,advance\n0,0,0\n2,/);
});

test("leaves a file's own steps to its runs, and follows a parameter with what depends on it", () => {
  const text = `parameters: { a: 1, omega: 2*a }
equations: { x: x*(1 - x^2 - y^2) - omega*y, y: y*(1 - x^2 - y^2) + omega*x }
initial: { x: 1, y: 0 }
time: { end: 0.001 }
solver: { integrator: euler, dt: 0.5 }`;
  const { stdout } = workplace({ 'cell.yaml': text }).nagumo(
    'prc cell.yaml --follow-from a=2 --json --no-output',
  );
  expect(JSON.parse(stdout).period).toBeCloseTo(Math.PI, 9);
});

test.each([
  ['decay.yaml', 1, /comes to rest at u = 0/],
  ['hodgkin-huxley', 2, /hodgkin-huxley:\d+:\d+: error: The equation of V depends on t/],
  ['stuart-landau --dt 0.1', 2, /takes no dt/],
  ['stuart-landau --ratio 2:1', 2, /no effect without a forcing/],
  ['stuart-landau --couple x=z', 2, /In the coupling of x/],
])('prc %s gives a message, and no curve', (words, code, message) => {
  const { nagumo, path } = workplace({ 'decay.yaml': DECAY });
  const { status, stdout, stderr } = nagumo(`prc ${words} --json`);
  expect([status, stdout]).toEqual([code, '']);
  expect(stderr).toMatch(message);
  expect(existsSync(path('results'))).toBe(false);
});
