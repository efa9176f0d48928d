import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createCsv, planResultFolder, readTextFile } from '@nagumo/io';
import { describe, expect, onTestFinished, test } from 'vitest';
import { scratch } from './scratch';

const inputError = (pattern) =>
  expect.objectContaining({ kind: 'input', message: expect.stringMatching(pattern) });

describe('a text file', () => {
  const text = 'title: café – 5 €\nu: 1\n';
  const utf16 = (content) => Buffer.from(content, 'utf16le');
  function read(bytes, options?) {
    const path = join(scratch(), 'problem.yaml');
    writeFileSync(path, bytes);
    return readTextFile(path, options);
  }

  test.each([
    ['UTF-8', text],
    ['UTF-8 with a mark', `\ufeff${text}`],
    ['CRLF', text.replaceAll('\n', '\r\n')],
    ['CR', text.replaceAll('\n', '\r')],
    ['UTF-16LE', utf16(`\ufeff${text}`)],
    ['UTF-16BE', utf16(`\ufeff${text}`).swap16()],
    ['UTF-16LE without a mark', utf16(text)],
    ['UTF-16BE without a mark', utf16(text).swap16()],
  ])('in %s reads as the clean one', (_, bytes) => {
    expect(read(bytes)).toEqual({ text, warnings: [] });
  });

  test('in Windows-1252 is read, with a warning that shows the guess', () => {
    const bytes = Buffer.from('title: caf\xe9 \x96 5 \x80\nu: 1\n', 'latin1');
    expect(read(bytes)).toEqual({ text, warnings: [expect.stringMatching(/"é" in line 1/)] });
  });

  test('that is missing, a folder, binary or too large is bad input', () => {
    expect(() => readTextFile(join(scratch(), 'none'))).toThrow(inputError(/no such file/));
    expect(() => readTextFile(scratch())).toThrow(inputError(/is a folder/));
    expect(() => read(Buffer.from([137, 80, 78, 71, 0, 1]))).toThrow(inputError(/not a text file/));
    expect(() => read('12345', { byteLimit: 4 })).toThrow(inputError(/limit of 4 bytes/));
    expect(read('1234', { byteLimit: 4 }).text).toBe('1234');
  });
});

test('a table has quoted headings and numbers that read back exactly', () => {
  const path = join(scratch(), 'table.csv');
  const table = createCsv(path, ['t', 'u(x=1, y=2)', 'a"b']);
  const rows = Array.from({ length: 500 }, (_, n) => [n * 0.1, Math.PI ** -n, 5e-324]);
  rows.forEach(table.append);
  table.flush();
  const [header, ...lines] = readFileSync(path, 'utf8').trimEnd().split('\n');
  expect(header).toBe('t,"u(x=1, y=2)","a""b"');
  expect(lines.map((line) => line.split(',').map(Number))).toEqual(rows);
  expect(() => createCsv(path, ['t'])).toThrow(/in the way/);
});

describe('a result folder', () => {
  const request = { name: 'wave', files: ['a.png', 'b.png'] };
  function earlierResult() {
    const path = join(scratch(), 'deep', 'out');
    planResultFolder({ ...request, path })
      .create()
      .write('a.png', 'old');
    return path;
  }

  test('is numbered when none is named, and made only on request', () => {
    const home = process.cwd();
    process.chdir(scratch());
    onTestFinished(() => process.chdir(home));
    const plans = [request, request, { ...request, name: '..' }].map(planResultFolder);
    expect(existsSync('results')).toBe(false);
    const paths = plans.map((plan) => plan.create().path);
    expect(paths).toEqual(['wave', 'wave-2', '-'].map((name) => join('results', name)));
  });

  test('that holds a result is refused', () => {
    const path = earlierResult();
    expect(() => planResultFolder({ ...request, path })).toThrow(inputError(/--overwrite/));
  });

  test('states its format, and one of a later format is left alone', () => {
    const path = earlierResult();
    const manifest = join(path, '.nagumo-files');
    expect(readFileSync(manifest, 'utf8')).toBe('# nagumo_format 1\na.png\n');
    writeFileSync(manifest, '# nagumo_format 2\na.png\n');
    expect(() => planResultFolder({ ...request, path, overwrite: true })).toThrow(
      inputError(/format 2.*Update Nagumo/),
    );
  });

  test('goes to only one of two runs that planned it together', () => {
    const path = scratch();
    const [first, second] = [1, 2].map(() => planResultFolder({ ...request, path }));
    first.create();
    expect(() => second.create()).toThrow(inputError(/already holds/));
  });

  test('loses the earlier result, and only that, when overwritten', () => {
    const path = earlierResult();
    writeFileSync(join(path, 'b.png'), 'mine');
    const plan = planResultFolder({ name: 'other', files: ['c.csv'], path, overwrite: true });
    expect(existsSync(join(path, 'a.png'))).toBe(true);
    const folder = plan.create();
    folder.write('c.csv', 'new');
    folder.close();
    expect(readdirSync(path).sort()).toEqual(['.nagumo-files', 'b.png', 'c.csv']);
  });

  test.each([false, true])(
    "never costs a user's file of the same name (overwrite: %s)",
    (overwrite) => {
      const path = scratch();
      writeFileSync(join(path, 'b.png'), 'mine');
      expect(() => planResultFolder({ ...request, path, overwrite })).toThrow(
        inputError(/did not write/),
      );
    },
  );

  test('removes nothing outside itself, whatever its list of files says', () => {
    const path = earlierResult();
    mkdirSync(join(path, '..', 'kept'));
    writeFileSync(join(path, '.nagumo-files'), 'a.png\n../kept\n..\n.\n');
    planResultFolder({ ...request, path, overwrite: true }).create();
    expect(readdirSync(join(path, '..')).sort()).toEqual(['kept', 'out']);
  });

  test('cannot be a file, or lie inside one', () => {
    const file = join(earlierResult(), 'a.png');
    expect(() => planResultFolder({ ...request, path: file })).toThrow(inputError(/is a file/));
    const inside = () => planResultFolder({ ...request, path: join(file, 'x') }).create();
    expect(inside).toThrow(inputError(/is a file, not a folder/));
  });
});
