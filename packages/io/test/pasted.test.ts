import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { evaluate } from '@nagumo/equations';
import { createCsv, parseOde } from '@nagumo/io';
import { describe, expect, test } from 'vitest';
import { CSV, POINTS, readerOf, RECORDING, SWC, VTK } from './samples';
import { scratch } from './scratch';

describe.each([
  ['swc', SWC, (rows) => rows[1].position[1]],
  ['points', POINTS, ([[point]]) => point[2]],
  ['csv', CSV, ({ values }) => values[0]],
  ['vtk', VTK, ({ values }) => values[1]],
  ['recording', RECORDING, ({ samples }) => samples[0]],
])('a %s file', (kind, text, pick) => {
  test.each(['−1.5 × 10⁻³', '‑1.5·10^−3', '\u200b–0.0015'])('reads %s as a number', (pasted) =>
    expect(pick(readerOf(kind)(text.replace('-0.0015', pasted)))).toBe(-0.0015),
  );

  test('is read with non-breaking spaces, CR and UTF-16', () => {
    const saved = `\ufeff${text.replaceAll(' ', '\u00a0').replaceAll('\n', '\r')}`;
    expect(pick(readerOf(kind)(Buffer.from(saved, 'utf16le')))).toBe(-0.0015);
  });
});

test('decimal commas are told from separators where the file shows which they are', () => {
  expect(readerOf('points')(POINTS.replaceAll('.', ','))[0][0]).toEqual([0.5, 0.25, -0.0015]);
  expect(readerOf('csv')('0,5\n-0,25\n1,05\n')).toEqual({
    shape: [1, 3],
    values: [0.5, -0.25, 1.05],
  });
  expect(readerOf('csv')('0,5\n1,25\n').shape).toEqual([2, 2]);
});

test.each([
  'parent,r,z,y,x,type,id\n-1,5,4,3,2,1,7',
  ',node_id,label,x (µm),y (µm),z (µm),radius,parent_id\n0,7,1,2,3,4,5,-1',
])('the headings of an SWC table say where its columns are (%#)', (text) => {
  const point = { id: 7, type: 1, position: [2, 3, 4], radius: 5, parent: -1 };
  expect(readerOf('swc')(text)).toMatchObject([point]);
});

test('an .ode file pasted from a paper means what the paper does', () => {
  const text = 'par\u00a0α=−1.5×10⁻¹, k₁=4\nu′=α·u² − k1⁻¹ × π ÷ 2 + (u≥3)\ninit u=−2';
  const { problem, warnings } = parseOde(text, { set: { 'k₁': 8 } });
  expect(warnings).toEqual([]);
  expect(problem.parameters).toEqual({ alpha: -0.15, k1: 8 });
  const [{ equation, initial }] = problem.fields;
  expect(evaluate(initial, {})).toBe(-2);
  const rate = evaluate(equation, { ...problem.parameters, u: 3 });
  expect(rate).toBeCloseTo(-0.15 * 9 - Math.PI / 16 + 1, 14);
});

test.each([
  ['ode', "u'=α²·2u", /:1:8: .* Write 2\*u/],
  ['ode', "u'=0,5*u", /:1:5: .* decimal point/],
  ['ode', "u'=a\npar a=0,5", /:2:7: .* Write 0\.5\./],
  ['ode', "u'=1\n@ total=20,5", /:2:9: .* Write 20\.5\./],
  ['csv', '1.209,5;2.209,5\n3;4\n', /line 1, cell 1: .* thousands/],
  ['csv', '(1.5)\n2\n3\n', /line 1, cell 1: .* "-" in front/],
  ['points', POINTS.replace('\n9.5', '\n\n9.5'), /line 2: .* Remove the blank line/],
  ['vtk', VTK.replace('0.5', '0,5'), /"0,5" .* line 9\. Write/],
  ['recording', 't;p;q\n0;1.200,5;1\n1;-1.300,5;0\n2;1.100,5;1\n3;2,5;0\n', /line 2, .* thousands/],
])('what is ambiguous in a %s file (%#) gets the line and the fix', (kind, text, message) => {
  expect(() => readerOf(kind)(text)).toThrow(message);
});

test('text in a table that is written stays text in a spreadsheet', () => {
  const path = join(scratch(), 'a.csv');
  const csv = createCsv(path, ['=1+1', '-v', 'a;=2', 'u']);
  csv.append(['@SUM(1,2)', ' +x', -1.5, '-2']);
  csv.flush();
  expect(readFileSync(path, 'utf8')).toBe(`'=1+1,'-v,"a;=2",u\n"'@SUM(1,2)",' +x,-1.5,-2\n`);
});
