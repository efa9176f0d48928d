import { existsSync, readFileSync } from 'node:fs';
import { openStore } from '@nagumo/io';
import { expect, test } from 'vitest';
import { DECAY, workplace } from './command';
import { restart, RING } from './scroll-ring';

test('a run saves its filaments, and a restart from its VTK file ends on the same bits', () => {
  const files = { 'ring.yaml': RING, 'again.yaml': restart('a/fields-vtk/fields-0001.vtk', 0.5) };
  const { nagumo, path } = workplace(files);
  const { observations, output } = JSON.parse(nagumo('run ring.yaml --out a --vtk --json').stdout);
  expect(observations.filaments.tables.measures.t).toEqual([0, 0.5, 1]);
  expect(observations.filaments.tables.measures.length[0] / (14 * Math.PI)).toBeCloseTo(1, 1);
  const expected = [
    'filaments.png',
    'filaments.gif',
    'filaments-measures.png',
    'cores-indicator.npy',
  ];
  expect(output.files).toEqual(expect.arrayContaining(expected));
  expect(output.files.filter((name) => !existsSync(path('a', name)))).toEqual([]);

  expect(nagumo('run again.yaml --out b').stdout).toContain('Observer filaments: filaments 1,');
  const [whole, resumed] = ['a', 'b'].map((folder) => openStore(path(folder, 'data.zarr')));
  expect(resumed.frame(1).fields.u).toEqual(whole.frame(2).fields.u);
});

const PLUGIN = `
const provider = {
  provides: { name: 'observer' },
  name: 'doubled',
  summary: 'for tests',
  needs: [],
  check: () => ({ cost: 1, reason: 'it was asked for' }),
  create() {
    const rows = [];
    const table = { description: 'twice u', columns: ['t', 'w'], rows, chart: { x: 't', y: ['w'] } };
    return {
      see: ({ time, fields }) => rows.push([time, (2 * fields.u[0]).toFixed(3)]),
      findings: () => ({ summary: { samples: rows.length }, tables: { '../u': table } }),
    };
  },
};
export default { name: 'mine', providers: [provider] };
`;

test("a plug-in's observer is asked for in the problem file, and its findings are saved", () => {
  const problem = `${DECAY}observe: { doubled: { every: 0.4 } }\n`;
  const { nagumo, path } = workplace({ 'decay.yaml': problem, 'mine.mjs': PLUGIN });
  const { stdout } = nagumo('run decay.yaml --plugin mine.mjs --out a');
  expect(stdout).toContain('Observer doubled: samples 4');
  const table = readFileSync(path('a', 'doubled-.._u.csv'), 'utf8');
  expect(table).toBe('t,w\n0,2.000\n0.4,1.341\n0.8,0.899\n1,0.736\n');
});
