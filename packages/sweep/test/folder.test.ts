import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { checkInputs, digestsOf, openSweep, parseAxis, readSweep } from '@nagumo/sweep';
import { idleAxes } from '@nagumo/sweep/internal';
import { encodeCsv } from '@nagumo/io';
import { summariseCases, summaryTable } from '@nagumo/sweep';
import { describe, expect, onTestFinished, test } from 'vitest';

const definition = {
  problem: 'first\nsecond\n',
  set: { grid: '8' },
  solver: { dt: 0.1 },
  axes: [parseAxis('k=1,2,3')],
  inputs: { 'map.csv': 'abc' },
};

function place(files = {}) {
  const path = mkdtempSync(join(tmpdir(), 'nagumo-sweep-'));
  onTestFinished(() => rmSync(path, { recursive: true }));
  const put = (name, text) => {
    mkdirSync(dirname(join(path, name)), { recursive: true });
    writeFileSync(join(path, name), text);
  };
  for (const [name, text] of Object.entries(files)) put(name, text);
  const open = (changes = {}, overwrite = false) =>
    openSweep(path, {
      title: 'Title',
      definition: { ...definition, ...changes },
      quantities: [],
      products: ['summary.csv'],
      overwrite,
    });
  const text = (name) => readFileSync(join(path, name), 'utf8');
  return { path, put, open, text, names: () => readdirSync(path, { recursive: true }).sort() };
}

const complete = (number, measures = {}) => ({ case: number, status: 'complete', measures });

describe('a folder', () => {
  test('gives back what was saved, numbers that JSON lacks included', () => {
    const { open, path } = place();
    const record = complete(2, { a: NaN, b: -Infinity, c: 0.1 + 0.2, d: 'word' });
    open().save(record);
    expect(readSweep(path).read(2)).toEqual(record);
    expect(open().missing()).toEqual([1, 3]);
  });

  test('keeps a failure until it is forgotten', () => {
    const folder = place().open();
    folder.save(complete(1));
    folder.save({ case: 2, status: 'failed', failure: 'No.' });
    expect(folder.missing()).toEqual([3]);
    folder.forgetFailures();
    expect(folder.missing()).toEqual([2, 3]);
  });

  test('counts a case as missing if its file is cut short, misplaced or of another sweep', () => {
    const { open, put, text } = place();
    const earlier = open();
    const folder = open({ problem: 'other' }, true);
    folder.save(complete(1));
    put('cases/2.json', text('cases/1.json'));
    put('cases/1.json', text('cases/1.json').slice(0, -5));
    earlier.save(complete(3));
    expect(folder.missing()).toEqual([1, 2, 3]);
  });

  test.each([
    [{ problem: 'first\nthird\n' }, 'line 2 of the problem was "second" and is now "third"'],
    [{ set: {} }, 'grid was 8 and is now not given'],
    [{ solver: { dt: 0.2 } }, 'solver.dt was 0.1 and is now 0.2'],
    [{ axes: [parseAxis('F=1,2,3')] }, 'it varied k and now varies F'],
    [{ axes: [parseAxis('k=1,2')] }, 'values of k was 3 and is now 2'],
    [{ axes: [parseAxis('k=1,2,4')] }, 'value 3 of k was 3 and is now 4'],
    [{ inputs: { 'map.csv': 'abd' } }, 'the file map.csv has changed'],
    [{ plugins: ['mine'] }, 'plug-ins was empty and is now mine'],
  ])('refuses another sweep, and names the change %j', (changes, reason) => {
    const { open } = place();
    open().save(complete(1));
    expect(() => open(changes)).toThrow(reason);
    expect(open().missing()).toEqual([2, 3]);
  });

  test.each(['sweep.json', 'Summary.csv', 'cases/1.json'])("never replaces a user's %s", (name) => {
    const { open, text } = place({ [name]: '{ "mine": 1 }' });
    expect(() => open({}, true)).toThrow('which is not part of one');
    expect(text(name)).toBe('{ "mine": 1 }');
  });

  test('loses only its own files when it is overwritten', () => {
    const { open, put, names } = place({ 'notes.txt': '' });
    const folder = open();
    folder.save(complete(1));
    folder.write('summary.csv', '');
    for (const name of ['cases/mine.json', 'slurm/7_0.log']) put(name, '');
    open({}, true);
    expect(names()).toEqual(['cases', join('cases', 'mine.json'), 'notes.txt', 'sweep.json']);
  });

  test('is refused if its format is later, or its definition was edited', () => {
    const { open, put, text } = place();
    open();
    const original = text('sweep.json');
    put('sweep.json', original.replace('"nagumo_format": 1', '"nagumo_format": 2'));
    expect(() => open({}, true)).toThrow('has format 2; this version reads up to 1');
    put('sweep.json', original.replace('second', 'third'));
    expect(() => open()).toThrow('edited or damaged');
    put('sweep.json', original.replace('summary.csv', '../summary.csv'));
    expect(() => open({}, true)).toThrow('edited or damaged');
  });
});

test('a data file that changes under a sweep is noticed', () => {
  const files = (text) => new Map([['map.csv', Buffer.from(text)]]);
  const inputs = digestsOf(files('abc'));
  // The first example of FIPS 180-2.
  expect(inputs['map.csv']).toMatch(/^ba7816bf8f01cfea/);
  checkInputs({ ...definition, inputs }, files('abc'));
  expect(() => checkInputs({ ...definition, inputs }, files('abd'))).toThrow('map.csv has changed');
});

describe('the table', () => {
  test('keeps text as text, and numbers as numbers', () => {
    const axes = [
      { name: 'status', values: [-1] },
      { name: 'initial.u', values: ['-x', 'if(a, "b")', '=1+\n1'] },
    ];
    const folder = place().open({ axes });
    folder.save(complete(1, { '@u.min': -2.5 }));
    folder.save({ case: 2, status: 'failed', failure: '+a.yaml: No.' });
    const { columns, rows } = summaryTable(axes, summariseCases(folder));
    expect(encodeCsv(columns, rows).split('\n')).toEqual([
      `case,parameters.status,initial.u,status,'@u.min,space,integrator,steps,seconds,message`,
      `1,-1,'-x,complete,-2.5,,,,,`,
      `2,-1,"if(a, ""b"")",failed,,,,,,'+a.yaml: No.`,
      `3,-1,"'=1+`,
      `1",missing,,,,,,`,
      '',
    ]);
  });

  test('shows which axis made no difference', () => {
    const axes = ['a=1,2', 'b=1,2', 'c=1'].map(parseAxis);
    const idle = (values) =>
      idleAxes(
        axes,
        values.map((u) => ({ measures: u && { u } })),
      );
    expect(idle([5, 5, 6, 6])).toEqual(['b']);
    expect(idle([5, 6, 5, undefined])).toEqual(['a']);
    expect(idle([5, 5, 6, 7])).toEqual([]);
  });
});
