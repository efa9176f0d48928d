import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { openStore } from '@nagumo/io';
import { expect, test } from 'vitest';
import { DECAY, workplace } from './command';

/** Swift-Hohenberg, which grows at r − (1 − k²)², with solver keys that are meant for `run`. */
const STRIPES = `\
parameters: { r: -1 }
equations:
  u: r*u - u - 2*dxx(u) - dxxxx(u) - u^3
domain: { x: [0, 10*pi] }
grid: 64
boundary: periodic
initial: { u: 0 }
time: { end: 1 }
solver: { space: fd, order: 2, integrator: rk4, dt: 0.001 }
`;

/** Its steady state is x(1 − x) for c = 0. */
const SOURCE = `\
parameters: { c: 0 }
equations:
  u: dxx(u) + 2 + c*x*exp(u)
domain: { x: [0, 1] }
grid: 11
boundary: { x: { value: 0 } }
initial: { u: 0 }
time: { end: 1 }
solver: { space: fd, nodes: vertices, integrator: rk4, dt: 0.001 }
`;

test('stability reports a Turing band, and saves the dispersion relation', () => {
  const { nagumo, path } = workplace({ 'stripes.yaml': STRIPES });
  const { status, stdout } = nagumo('stability stripes.yaml --set r=0.04 --json --out out');
  expect(status).toBe(0);
  const { states, output } = JSON.parse(stdout);
  expect(states[0]).toMatchObject({ values: { u: 0 }, instabilities: ['turing'] });
  expect(states[0].dispersion.fastest.wavelength).toBeCloseTo(2 * Math.PI, 6);
  expect(states[0].dispersion.box.fastest.map(({ numbers }) => numbers)).toEqual([[5]]);
  expect(output.files).toEqual(['dispersion.png', 'dispersion.csv', 'states.csv']);
  expect(readFileSync(path('out', 'dispersion.png'), 'latin1').slice(1, 4)).toBe('PNG');

  const [header, ...rows] = readFileSync(path('out', 'dispersion.csv'), 'utf8').trim().split('\n');
  expect(header).toBe('state,direction x,k,growth,frequency');
  expect(rows.length).toBeGreaterThan(100);
  for (const [, , k, growth] of rows.map((row) => row.split(',').map(Number))) {
    expect(growth).toBeCloseTo(0.04 - (1 - k * k) ** 2, 10);
  }
  expect(nagumo('stability stripes.yaml --out out').stderr).toContain('already holds a result');
});

test('stability speaks in words, and writes nothing with --no-output', () => {
  const { nagumo, path } = workplace({ 'decay.yaml': DECAY });
  const { status, stdout } = nagumo('stability decay.yaml --no-output');
  expect(status).toBe(0);
  expect(stdout).toContain('State 1: u = 0\n  Eigenvalues: -1\n  Stable');
  expect(readdirSync(path())).toEqual(['decay.yaml']);
});

test('stability --steady stores the state like a frame', () => {
  const { nagumo, path } = workplace({ 'source.yaml': SOURCE });
  const { status, stdout } = nagumo('stability source.yaml --steady --json');
  expect(status).toBe(0);
  const { plan, fields, output } = JSON.parse(stdout);
  expect(plan).toMatchObject({ space: 'fd', steady: 'newton' });
  expect(fields.u.max[0]).toBeCloseTo(0.25, 12);
  expect(output.files).toContain('fields.png');
  const stored = openStore(path(output.folder, 'data.zarr')).frame(0);
  stored.fields.u.forEach((u, j) => expect(u).toBeCloseTo((j / 10) * (1 - j / 10), 12));
});

test.each([
  ['source.yaml', 2, 'depends on x'],
  ['stripes.yaml --dt 0.1', 2, '--dt has no effect'],
  ['stripes.yaml --set solver.dt=0.1', 2, 'solver.dt has no effect'],
  ['source.yaml --method newtn', 2, 'Did you mean "newton"?'],
  ['source.yaml --steady --set c=20', 1, 'found no steady state'],
  ['decay.yaml --set equations.u=1+u^2', 1, 'No uniform steady state'],
])('stability %s exits with %d and leaves no result', (words, code, message) => {
  const { nagumo, path } = workplace({
    'source.yaml': SOURCE,
    'stripes.yaml': STRIPES,
    'decay.yaml': DECAY,
  });
  const { status, stdout, stderr } = nagumo(`stability ${words} --json`);
  expect(stderr).toContain(message);
  expect([status, stdout]).toEqual([code, '']);
  expect(existsSync(path('results'))).toBe(false);
});
