import { readFileSync, rmSync, statSync } from 'node:fs';
import { expect, test } from 'vitest';
import { HEAT, workplace } from './command';

test('a sweep summarises each case, records a failure, and resumes', () => {
  const { nagumo, path } = workplace({ 'heat.yaml': HEAT });
  const words = 'sweep heat.yaml --vary k=1..4:2:log --vary grid=16,0 --show v --out s --json';
  const first = nagumo(`${words} --workers 1`);
  expect(first.stderr).toContain('failed: case 2 (k = 1, grid = 0)');
  expect(first.status).toBe(1);
  const report = JSON.parse(first.stdout);
  expect(report).toMatchObject({ complete: 2, failed: 2, missing: 0 });
  expect(report.output.files).toEqual(['sheet-v.png', 'summary.csv']);

  const [header, ...rows] = readFileSync(path('s/summary.csv'), 'utf8').split('\n');
  const cell = (row, name) => rows[row].split(',')[header.split(',').indexOf(name)];
  expect([cell(2, 'k'), cell(2, 'grid'), cell(3, 'status')]).toEqual(['4', '16', 'failed']);
  expect(Number(cell(2, 'v.mean'))).toBeCloseTo(Math.exp(-4), 5);
  expect(Number(cell(0, 'u.probe1'))).toBeCloseTo(2 + Math.exp(-1) * Math.cos(1), 5);

  const written = statSync(path('s/cases/1.json')).mtimeMs;
  rmSync(path('s/cases/3.json'));
  const second = nagumo(words);
  expect(second.stderr).toContain('running 1 case on 1 worker');
  expect(JSON.parse(second.stdout).cases[2].measures).toEqual(report.cases[2].measures);
  expect(statSync(path('s/cases/1.json')).mtimeMs).toBe(written);

  expect(nagumo(`${words} --set time.end=2`)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('s holds another sweep: time.end was not given and is now 2.'),
  });
});
