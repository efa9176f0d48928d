import { execFileSync, spawnSync } from 'node:child_process';
import { mkdirSync, readdirSync, readFileSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseProblem } from '@nagumo/equations';
import { nagumo } from '#test-support';
import { createFileLoader, createStore, openStore } from '@nagumo/io';
import { expect, test } from 'vitest';
import { scratch } from './scratch';

const provenance = {
  problem: 'title: ε → 0\n',
  overrides: { set: { a: '2' }, solver: { dt: 0.5 } },
  plan: { space: 'fd', integrator: 'rk4', backend: 'js', threads: 1, dt: 0.5 },
};

function axis(name, size) {
  const nodes = Float64Array.from({ length: size }, (_, j) => j);
  return { name, range: [0, size], periodic: true, nodes, weights: new Float64Array(size).fill(1) };
}

/** Field f has the value 1000·f + 100·t + node, and −(1000·f + 100·t + p) − 1 at probe p. */
function start({ axes = [], fields = ['u'], probes = [], frameCount = 3 }) {
  const path = join(scratch(), 'data.zarr');
  const grid = { axes };
  const length = axes.reduce((product, { nodes }) => product * nodes.length, 1);
  const byField = (value) => Object.fromEntries(fields.map((name, f) => [name, value(1000 * f)]));
  const frameAt = (index) => ({
    index,
    time: index / 2,
    grid,
    fields: byField((base) => Float64Array.from({ length }, (_, j) => base + 50 * index + j)),
    probes: probes.map((_, p) => byField((base) => -(base + 50 * index + p) - 1)),
  });
  const problem = { fields: fields.map((name) => ({ name })), probes, parameters: { a: 2 } };
  const store = createStore(path, { problem, frameCount, provenance });
  const append = (from, to) => {
    for (let index = from; index < to; index++) store.append(frameAt(index));
  };
  return { path, store, frameAt, append };
}

function finished(options) {
  const result = start(options);
  result.append(0, options.frameCount ?? 3);
  result.store.flush('complete');
  return result;
}

const box = { axes: [axis('x', 4), axis('y', 3)], probes: [[1, 2], [0.5, 0]] }; // prettier-ignore

test('frames, grid, probes and provenance read back as written', () => {
  const { path, frameAt } = finished({ ...box, fields: ['v', 'u'] });
  const result = openStore(path);
  for (const index of [2, 0, 1]) expect(result.frame(index)).toEqual(frameAt(index));
  expect(Object.keys(result.frame(0).fields)).toEqual(['v', 'u']);
  expect(result.probes).toEqual(box.probes);
  expect(result.attributes).toMatchObject({ ...provenance, status: 'complete', nagumo_format: 1 });
  expect(() => result.frame(3)).toThrow(/no frame 3/);
});

test.each([1, 5000, 40_000])('a store with frames of %d values opens at any moment', (size) => {
  const { path, store, frameAt, append } = start({ axes: [axis('x', size)], frameCount: 15 });
  for (let index = 0; index < 15; index++) {
    append(index, index + 1);
    if (index % 4 === 3) store.flush('running');
    const { times, frame, attributes } = openStore(path);
    expect(times.length).toBe(store.savedFrames);
    expect(times.length).toBeGreaterThan(Math.max(0, index - 4));
    const [stored, given] = [frame, frameAt].map((get) => get(times.length - 1).fields.u.buffer);
    expect(Buffer.from(stored).equals(Buffer.from(given))).toBe(true);
    expect(attributes.status).toBe('running');
  }
});

test('a frame that cannot be written whole is left out, and those before it stay', () => {
  const { path, store, append } = start({ axes: [axis('x', 40_000)], fields: ['u', 'v'] });
  append(0, 2);
  mkdirSync(join(path, 'v', '2.0'));
  expect(() => append(2, 3)).toThrow(/Cannot write/);
  store.flush('failed');
  expect([...openStore(path).times]).toEqual([0, 0.5]);
});

test('100,000 frames of an ODE take a few files', () => {
  const { path, frameAt } = finished({ fields: ['u', 'v'], frameCount: 100_000 });
  expect(readdirSync(path, { recursive: true }).length).toBeLessThan(30);
  const result = openStore(path);
  for (const index of [32_767, 32_768, 99_999]) expect(result.frame(index)).toEqual(frameAt(index));
});

test('fields get folders that no file system confuses', () => {
  const fields = ['v', 'V', 'X', 'X_2', 'time', 'probe_v', 'aux', '../up', 'θ', 'T'];
  const { path, store, frameAt } = finished({ ...box, fields });
  const arrays = store.fields.map(({ array }) => array).join(' ');
  expect(arrays).toBe('v V_2 X_3 X_2 time_2 probe_v aux_2 ___up θ T');
  const folders = readdirSync(path).map((name) => name.toLowerCase());
  expect(new Set(folders).size).toBe(folders.length);
  expect(openStore(path).frame(1)).toEqual(frameAt(1));
});

test('a missing, damaged or newer store is refused by name', () => {
  const { path } = finished(box);
  expect(() => openStore(`${path}x`)).toThrow(/no such file/);
  expect(() => openStore(join(path, '..'))).toThrow(/not a store/);
  truncateSync(join(path, 'u', '0.0.0'), 16);
  expect(() => openStore(path).frame(0)).toThrow(/wrong size/);
  const file = join(path, '.zmetadata');
  writeFileSync(file, readFileSync(file, 'utf8').replace('"nagumo_format":1', '"nagumo_format":2'));
  expect(() => openStore(path)).toThrow(/Update Nagumo/);
});

test('a resumed store refuses frames on other nodes, and keeps its own', () => {
  const { path, frameAt } = finished({ axes: [axis('x', 4)] });
  const problem = { fields: [{ name: 'u' }], probes: [], parameters: {} };
  const resumption = { stored: openStore(path) };
  const store = createStore(path, { problem, frameCount: 5, provenance, resumption });
  store.append(frameAt(3));
  const shifted = { ...axis('x', 4), nodes: Float64Array.of(0.5, 1.5, 2.5, 3.5) };
  expect(() => store.append({ ...frameAt(4), grid: { axes: [shifted] } })).toThrow(/elsewhere/);
  store.flush('failed');
  const { times, frame } = openStore(path);
  expect([...times.keys()].map(frame)).toEqual([0, 1, 2, 3].map(frameAt));
});

const FIND_MODULES =
  'import importlib.util as u; assert u.find_spec("zarr") and u.find_spec("xarray")';
const python = ['python3', '/usr/bin/python3'].find(
  (command) => spawnSync(command, ['-c', FIND_MODULES]).status === 0,
);

const READ_IN_PYTHON = `
import json, sys, warnings, xarray, zarr
xarray.backends.list_engines()
warnings.simplefilter('error', RuntimeWarning)
warnings.simplefilter('error', UserWarning)
field, ode = xarray.open_zarr(sys.argv[1]), xarray.open_dataset(sys.argv[2], engine='zarr')
print(json.dumps({
    'dims': field.u.dims,
    'variables': sorted(field.data_vars),
    'zero': float(field.u[0, 0, 0]),
    'selected': float(field['θ'].sel(time=1, x=3, y=1)),
    'renamed': [float(field.X_2[0, 0, 0]), field.X_2.long_name],
    'probe': [float(field.probe_u[1, 1]), float(field.probe_u.probe_x[1])],
    'problem': field.attrs['problem'],
    'plan': zarr.open(sys.argv[1], mode='r').attrs['plan'],
    'plain': float(zarr.open(sys.argv[1], mode='r')['u'][2, 2, 3]),
    'ode': [ode.u.shape, float(ode.u[-1]), float(ode.time[-1])],
}))`;

const READ_TREE_IN_PYTHON = `
import json, sys, xarray
tree = xarray.open_zarr(sys.argv[1])
print(json.dumps([tree.u.dims, tree.u.parent.values.tolist(), tree.u.y.values.tolist(),
    tree.u.radius.values.tolist(), tree.probe_u.probe_y.values.tolist()]))`;

test('a store keeps a tree and the files that it came from', async () => {
  const folder = scratch();
  writeFileSync(join(folder, 'cell.swc'), '1 3 0 0 0 2 -1\n2 3 4 0 0 2 1\n3 3 0 6 0 2 1\n');
  writeFileSync(join(folder, 'u.csv'), '5\n6\n7\n');
  const text = `equations: { u: laplacian(u) }\ndomain: { morphology: cell.swc }\ngrid: 3
initial: { u: { file: u.csv } }\ntime: { end: 1 }\nprobes: [{ x: 0, y: 3 }]`;
  const files = createFileLoader(folder);
  const problem = parseProblem(text, { files });
  const { value: frame } = await nagumo.run(problem)[Symbol.asyncIterator]().next();
  const path = join(folder, 'data.zarr');
  const spec = { problem, frameCount: 1, inputs: files.inputs };
  const store = createStore(path, { ...spec, provenance: { ...provenance, problem: text } });
  store.append(frame);
  store.flush('complete');
  for (const name of ['cell.swc', 'u.csv']) writeFileSync(join(folder, name), 'changed');

  const stored = openStore(path);
  expect(parseProblem(stored.attributes.problem, { files: stored.files })).toEqual(problem);
  expect([...stored.grid.compartments.parent]).toEqual([-1, 0, 0]);
  expect(stored.probes).toEqual([[0, 3, 0]]);
  expect(stored.frame(0).probes).toEqual([{ u: 6 }]);
  if (!python && !process.env.CI) return;
  const output = execFileSync(python ?? 'python3', ['-c', READ_TREE_IN_PYTHON, path]);
  expect(JSON.parse(String(output))).toEqual([
    ['time', 'node'],
    [-1, 0, 0],
    [0, 0, 6],
    [2, 2, 2],
    [3],
  ]);
});

// Continuous integration installs both modules, so there the test may not be skipped.
test.runIf(python || process.env.CI)(
  "Python's zarr and xarray open a store without a warning",
  () => {
    const field = finished({ ...box, fields: ['u', 'θ', 'X'] }).path;
    const ode = finished({ frameCount: 40_000 }).path;
    const output = execFileSync(python ?? 'python3', ['-c', READ_IN_PYTHON, field, ode]);
    expect(JSON.parse(String(output))).toEqual({
      dims: ['time', 'y', 'x'],
      variables: ['X_2', 'probe_X_2', 'probe_u', 'probe_θ', 'u', 'θ'],
      zero: 0,
      selected: 1000 + 100 + 4 + 3,
      renamed: [2000, 'X'],
      probe: [-52, 0.5],
      problem: provenance.problem,
      plan: provenance.plan,
      plain: 100 + 11,
      ode: [[40_000], 50 * 39_999, 39_999 / 2],
    });
  },
);
