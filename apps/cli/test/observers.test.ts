import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { DECAY, workplace } from './command';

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
