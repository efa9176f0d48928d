import { readFileSync, writeFileSync } from 'node:fs';
import { parseProblem } from '@nagumo/equations';
import { openStore } from '@nagumo/io';
import { expect, test } from 'vitest';
import { workplace } from './command';

/** V rises at the rate Drive, and falls back to 0 at 1. */
const SAWTOOTH = `\
par Drive=1
V'=drive
aux twice=2*v
global 1 v-1 {v=0}
@ total=1,dt=.25
`;

/** u = x·t reaches 1 at t = 1/x, at the nodes x = 0.5 and 1.5, in both rows. */
const RAMPS = `\
equations: { u: x }
domain: { x: [0, 2], y: [0, 4] }
grid: 2
boundary: no-flux
initial: { u: 0 }
events:
  "full, é": { when: u > 1 }
  never: { when: u < -1 }
outputs: { excess: u - x*t + y }
probes: [{ x: 1, y: 2 }]
time: { end: 2.5, every: 1.25 }
solver: { space: fd }
`;

const rowsOf = (path) => readFileSync(path, 'utf8').trimEnd().split('\n');
const near = (values) => values.map((value) => expect.closeTo(value, 8));

test('an .ode file runs, with its outputs and events in every result', () => {
  const { nagumo, path } = workplace({ 'saw.ode': SAWTOOTH });
  const report = JSON.parse(nagumo('run saw.ode --set DRIVE=2.5 --out out --json').stdout);
  expect(report.events).toEqual({ global1: near([0.4, 0.8]) });
  expect(report.outputs.twice.mean).toEqual(near([0, 1.25, 0.5, 1.75, 1]));
  expect(report.switches).toEqual([]);
  expect(rowsOf(path('out/series.csv'))[0]).toBe('t,V,twice');
  expect(rowsOf(path('out/events.csv'))).toHaveLength(3);

  const { attributes } = openStore(path('out/data.zarr'));
  expect(attributes.original).toBe(SAWTOOTH);
  expect(parseProblem(attributes.problem, attributes.overrides).parameters).toEqual({ Drive: 2.5 });
});

test('translate prints a problem file that gives the same result', () => {
  const { nagumo, path } = workplace({ 'saw.ode': SAWTOOTH });
  writeFileSync(path('saw.yaml'), nagumo('translate saw.ode').stdout);
  const { stdout } = nagumo('run saw.yaml --set Drive=2.5 --no-output');
  expect(stdout).toMatch(/V +0\.5\n +twice +1\nEvents\n +global1 +2 times/);
});

test('an error shows the line of the .ode file', () => {
  const { status, stderr } = workplace({ 'a.ode': "x'=1\ny'=delay(x,1)\n" }).nagumo(
    'explain a.ode',
  );
  expect(status).toBe(2);
  expect(stderr).toMatch(/a\.ode:2:4: error: .*delays.*\n +2 \| y'=delay/);
});

test('in space, events have their positions, and the store gives them back', () => {
  const { nagumo, path } = workplace({ 'ramps.yaml': RAMPS });
  const report = JSON.parse(nagumo('run ramps.yaml --out out --json').stdout);
  expect(report.events).toEqual({ 'full, é': near([2 / 3, 2 / 3, 2, 2]), never: [] });
  expect(report.probes[0].values.excess).toEqual(near([2, 2, 2]));
  expect(rowsOf(path('out/probes.csv'))[0]).toBe('t,u(x=1 y=2),excess(x=1 y=2)');
  const [heading, ...rows] = rowsOf(path('out/events.csv'));
  expect(heading).toBe('t,event,x,y');
  expect(rows.map((row) => row.split(',"full, é",')[1])).toEqual([
    '1.5,1',
    '1.5,3',
    '0.5,1',
    '0.5,3',
  ]);

  const store = openStore(path('out/data.zarr'));
  expect([0, 1, 2].map((index) => store.frame(index).events)).toEqual([
    [],
    [{ name: 'full, é', time: expect.closeTo(2 / 3, 8), nodes: [1, 3] }],
    [{ name: 'full, é', time: expect.closeTo(2, 8), nodes: [0, 2] }],
  ]);
  expect([...store.frame(2).outputs.excess]).toEqual(near([1, 1, 3, 3]));
  expect(store.frame(2).probes[0].excess).toBeCloseTo(2, 8);
});

test('a change of integrator is told, reported and stored', () => {
  const stiffening = `\
equations: { u: -k*(u - cos(t)), k: k*(1 - k/1e5) }
initial: { u: 1, k: 0.01 }
time: { end: 30, every: 15 }
`;
  const { nagumo, path } = workplace({ 'a.yaml': stiffening });
  const { stdout, stderr } = nagumo('run a.yaml --out out --json');
  const { switches, plan } = JSON.parse(stdout);
  expect(switches[0].integrator).not.toBe(plan.integrator);
  expect(stderr).toContain(`integrator ${switches[0].integrator} took over at t = `);
  expect(openStore(path('out/data.zarr')).attributes.plan).toEqual({ ...plan, switches });
});
