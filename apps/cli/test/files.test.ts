import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { workplace } from './command';

const CELL = '1 3 0 0 0 1 -1\n2 3 3 0 0 1 1\n3 3 0 1 0 1 1\n';
const SPREAD = `\
equations: { u: laplacian(u) }
domain: { morphology: cell.swc }
grid: { spacing: 1 }
initial: { u: { file: data/u.csv } }
time: { end: 40, every: 40 }
probes: [{ x: 2.5, y: 9 }]
`;
const files = { 'a/spread.yaml': SPREAD, 'a/cell.swc': CELL, 'a/data/u.csv': '0\n0\n0\n8\n0\n' };

test('files are found beside the problem, and the result keeps them', () => {
  const { nagumo, path } = workplace(files);
  const { fields, probes, plan, output } = JSON.parse(
    nagumo('run a/spread.yaml --out r --json').stdout,
  );
  expect(plan.space).toBe('tree');
  // The tip's half of a compartment is an eighth of the volume.
  expect(fields.u.mean).toEqual([expect.closeTo(1, 12), expect.closeTo(1, 12)]);
  expect(probes[0].values.u[1]).toBeCloseTo(1, 4);
  expect(output.files).toEqual(expect.arrayContaining(['fields.png', 'fields.gif']));
  expect(readFileSync(path('r/probes.csv'), 'utf8')).toContain('u(x=2.5 y=9 z=0)');
  expect(readFileSync(path('r/data.zarr/input-files/1-cell.swc'), 'utf8')).toBe(CELL);
});

test.each([
  [{ 'a/spread.yaml': SPREAD.replace('cell', 'sell') }, /spread\.yaml:2:23: .*no such file/],
  [{ 'a/cell.swc': `${CELL}4 3 0 2 0 1 7\n` }, /cell\.swc:4:1: .*parent 7/],
  [{ 'a/data/u.csv': '1\n2\n' }, /spread\.yaml:4:15: .*5 compartments/],
])('a fault in a file is bad input, with its place and cause (%#)', (change, message) => {
  const { status, stderr } = workplace({ ...files, ...change }).nagumo('run a/spread.yaml');
  expect(stderr).toMatch(message);
  expect(status).toBe(2);
});
