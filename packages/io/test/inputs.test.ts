import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { crc32, deflateSync } from 'node:zlib';
import { createFileLoader } from '@nagumo/io';
import { describe, expect, test } from 'vitest';
import { scratch } from './scratch';

function loaderOf(name, content) {
  const folder = scratch();
  writeFileSync(join(folder, name), content);
  return createFileLoader(folder);
}

function arrayOf(name, content, selection = {}) {
  const { shape, values } = loaderOf(name, content).array(name, selection);
  return { shape, values: Array.from(values) };
}

const word = (value) => Buffer.from(value.toString(16).padStart(8, '0'), 'hex');

/** A picture of one row, whose packed samples and further chunks are given in hexadecimal. */
function png(width, depth, colourType, row, chunks = {}) {
  const contents = {
    IHDR: Buffer.concat([word(width), word(1), Buffer.of(depth, colourType, 0, 0, 0)]),
    ...Object.fromEntries(
      Object.entries(chunks).map(([type, hex]) => [type, Buffer.from(hex, 'hex')]),
    ),
    IDAT: deflateSync(Buffer.from(`00${row}`, 'hex')),
    IEND: Buffer.alloc(0),
  };
  const parts = Object.entries(contents).flatMap(([type, data]) => {
    const body = Buffer.concat([Buffer.from(type), data]);
    return [word(data.length), body, word(crc32(body))];
  });
  return Buffer.concat([Buffer.from('89504e470d0a1a0a', 'hex'), ...parts]);
}

function npy(dtype, shape, hex, order = 'False') {
  const header = `{'descr': '${dtype}', 'fortran_order': ${order}, 'shape': (${shape},), }\n`;
  const start = Buffer.from(`\x93NUMPY\x01\0${String.fromCharCode(header.length)}\0`, 'latin1');
  return Buffer.concat([start, Buffer.from(header), Buffer.from(hex, 'hex')]);
}

describe('a PNG picture', () => {
  const palette = { PLTE: 'ff0000ffffff', tRNS: 'ff33' };
  test.each([
    ['1-bit grey', png(3, 1, 0, 'a0'), undefined, [1, 0, 1]],
    ['2-bit grey', png(3, 2, 0, '1c'), undefined, [0, 1 / 3, 1]],
    ['16-bit grey', png(2, 16, 0, '0001ffff'), undefined, [1 / 65535, 1]],
    ['grey with a transparent level', png(2, 8, 0, 'ff33', { tRNS: '00ff' }), undefined, [0, 0.2]],
    ['grey with alpha', png(1, 8, 4, 'ff33'), undefined, [0.2]],
    ['colour', png(2, 8, 2, 'ff00000000ff'), undefined, [0.299, 0.114]],
    ['16-bit colour with alpha', png(1, 16, 6, '000100020003ffff'), 'blue', [3 / 65535]],
    ['a 4-bit palette', png(2, 4, 3, '01', palette), undefined, [0.299, 0.2]],
    ["a palette's alpha", png(2, 4, 3, '01', palette), 'alpha', [1, 0.2]],
    ['bytes after its end', Buffer.concat([png(1, 8, 0, '33'), word(1)]), undefined, [0.2]],
  ])('may have %s', (_, bytes, channel, values) => {
    expect(arrayOf('a.png', bytes, { channel }).values).toEqual(values);
  });
});

describe('a .npy array', () => {
  test.each([
    ['|b1', '0100', [1, 0]],
    ['|i1', 'ff02', [-1, 2]],
    ['>u2', '0102ffff', [258, 65535]],
    ['<i4', 'feffffff03000000', [-2, 3]],
    ['>i8', 'fffffffffffffffe0000000100000000', [-2, 2 ** 32]],
    ['<f2', '00be0100', [-1.5, 2 ** -24]],
    ['>f4', '3fc00000c1200000', [1.5, -10]],
    ['<f8', '9a9999999999b93f000000000000f0bf', [0.1, -1]],
  ])('may be of the type %s', (dtype, hex, values) => {
    expect(arrayOf('a.npy', npy(dtype, [2], hex))).toEqual({ shape: [2], values });
  });

  test('has its last index along x in either order', () => {
    const expected = { shape: [3, 2, 2], values: [...Array(12).keys()] };
    expect(arrayOf('a.npy', npy('|u1', [2, 2, 3], '000102030405060708090a0b'))).toEqual(expected);
    expect(arrayOf('a.npy', npy('|u1', [2, 2, 3], '000603090107040a0208050b', 'True'))).toEqual(
      expected,
    );
  });
});

describe('a table', () => {
  test.each([
    '1.5,-2,3\n4,5,6e2\n',
    '\ufeffsep=;\r\n1,5;−2;3;;\r\n4;5;6E+02;;\r\n;;;;\r\n',
    'Run 3, "left"\n\na\tb\tc\n1,5\t-2\t3\n4\t5\t600',
    '"1,5","-2","3"\n"4","5","600"\n',
    '# from 3 runs\n 1.5  -2 3\n 4 5 600\n',
    ',0,1,2\n0,1.5,-2,3\n1,4,5,600\n',
    Buffer.from('\ufeff1.5\t-2\t3\r\n4\t5\t600\r\n', 'utf16le'),
  ])('is read in the form %j', (text) => {
    expect(arrayOf('a.csv', text)).toEqual({ shape: [3, 2], values: [1.5, -2, 3, 4, 5, 600] });
  });

  test('finds a name above a row of units', () => {
    const { values } = arrayOf('a.csv', 'x,u\nmm,mV\n1,2\n3,4\n', { column: 'u' });
    expect([...values]).toEqual([2, 4]);
  });

  test('gives a column by name or number, and NaN for a gap', () => {
    for (const column of ['u', 2]) {
      const { values } = arrayOf('a.csv', 'site,u\nleft,1\nmiddle,\nright,3\n', { column });
      expect(values).toEqual([1, NaN, 3]);
    }
    expect(arrayOf('a.csv', '#N/A\n1\n\n3\n').values).toEqual([NaN, 1, NaN, 3]);
    expect(arrayOf('a.csv', 'u,v\n1,\n,\n\n3,\n').values).toEqual([1, NaN, NaN, NaN, 3, NaN]);
  });
});

describe('an SWC file', () => {
  test.each([
    '# a cell\n1 1 0 0 0 2.5 -1\n\n 2 3 4 5 6 1 1 # the tip\n',
    '\ufeffn,type,x,y,z,radius,parent\r\n1, 1, 0, 0, 0, 2.5, -1\r\n2,3,4,5,6,1,1\r\n',
    '1\t1\t0\t0\t0\t2,5\t-1\t0\n2.0\t3\t4e0\t5\t6\t1\t1\t7\n',
  ])('is read in the form %j', (text) => {
    expect(loaderOf('a.swc', text).morphology('a.swc')).toMatchObject([
      { id: 1, type: 1, position: [0, 0, 0], radius: 2.5, parent: -1 },
      { id: 2, type: 3, position: [4, 5, 6], radius: 1, parent: 1 },
    ]);
  });

  test.each([
    ['2 3 4 5 6 1', /a\.swc:3:1: This row has 6 of the 7/],
    ['2 3 4 five 6 1 1', /a\.swc:3:1: The y "five"/],
    ['2 3 1 400 5 6 1 1', /a\.swc:3:1: This row has 8 columns/],
  ])('with the row %s is refused at its line', (row, message) => {
    const files = loaderOf('a.swc', `# a cell\n1 1 0 0 0 2 -1\n${row}`);
    expect(() => files.morphology('a.swc')).toThrow(message);
  });
});

const whole = png(2, 8, 0, '0102');

test.each([
  ['a.png', whole.subarray(0, 50), {}, 'its end is missing'],
  ['a.png', whole.map((byte, index) => (index === 44 ? ~byte : byte)), {}, 'checksums'],
  ['a.png', png(2 ** 30, 8, 0, '00'), {}, 'limit'],
  ['a.png', whole, { channel: 'gren' }, 'no channel'],
  ['a.png', whole, { column: 1 }, 'does not apply'],
  ['a.png', Buffer.from('ffd8ffe0', 'hex'), {}, 'JPEG'],
  ['a.npy', '', {}, 'does not begin'],
  ['a.npy', npy('<f8', [2], '00'), {}, '1 bytes of data instead of 16'],
  ['a.npy', npy('<c16', [1], ''), {}, '"<c16"'],
  ['a.npy', npy('|u1', [1, 1, 1, 1], '00'), {}, '4 dimensions'],
  ['a.csv', '1,2\n3\n4,5', {}, 'line 2, cell 2: the row ends early'],
  ['a.csv', '1,2\n3,x4', {}, 'line 2, cell 2: "x4" is not a number'],
  ['a.csv', '"1,234",2\n3,4', {}, 'thousands'],
  ['a.csv', 'u,v\n1,2', { column: 'w' }, 'no column "w"'],
  ['a.csv', 'u,v\n', {}, 'no numbers'],
])('the bad file %s (%#) is refused with its cause', (name, content, selection, message) => {
  expect(() => arrayOf(name, content, selection)).toThrow(message);
});
