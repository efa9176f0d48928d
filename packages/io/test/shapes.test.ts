import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createFileLoader, encodeVtkFields } from '@nagumo/io';
import { describe, expect, onTestFinished, test } from 'vitest';

function loaderWith(name, content) {
  const folder = mkdtempSync(join(tmpdir(), 'nagumo-shapes-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  writeFileSync(join(folder, name), content);
  return createFileLoader(folder);
}

const TRIANGLES = [
  [
    [0, 0, 0],
    [2, 0, 0],
    [2, 1.5, 0],
  ],
  [
    [0, 0, 0],
    [2, 1.5, 0],
    [0, 1.5, -0.25],
  ],
];

describe('an STL file', () => {
  const facet = (corners) =>
    `facet normal 0 0 1\nouter loop\n${corners.map((corner) => `vertex ${corner.join(' ')}\n`).join('')}endloop\nendfacet\n`;
  const ascii = `solid my part\n${TRIANGLES.map(facet).join('')}endsolid my part\n`;
  function binary(triangles = TRIANGLES) {
    const bytes = Buffer.alloc(84 + 50 * triangles.length);
    bytes.write('solid, says the header of this binary file');
    bytes.writeUInt32LE(triangles.length, 80);
    triangles.forEach((corners, n) =>
      [0, 0, 1, ...corners.flat()].forEach((value, i) =>
        bytes.writeFloatLE(value, 84 + 50 * n + 4 * i),
      ),
    );
    return bytes;
  }
  const read = (content) => loaderWith('a.stl', content).surface('a.stl');

  test.each([
    ['ASCII', ascii],
    ['capitals and Windows line ends', ascii.toUpperCase().replaceAll('\n', '\r\n')],
    ['UTF-16', Buffer.from(`\ufeff${ascii}`, 'utf16le')],
    ['two solids', TRIANGLES.map((corners) => `solid\n${facet(corners)}endsolid\n`).join('')],
    ['binary', binary()],
  ])('is read in %s', (_, content) => expect(read(content)).toEqual(TRIANGLES));

  test.each([
    [
      /is cut short: "facet" or "endsolid" should follow/,
      ascii.slice(0, ascii.indexOf('endsolid')),
    ],
    [/line 5: "2.o" stands where a finite number should/, ascii.replace('2 0 0', '2.o 0 0')],
    [/line 6: "endloop" stands where "vertex" should/, ascii.replace('vertex 2 0 0\n', '')],
    [/holds no triangles/, 'solid\nendsolid\n'],
    [/is cut short.*2 triangles take 184 bytes, and it has 170/, binary().subarray(0, 170)],
    [/is longer than it says/, Buffer.concat([binary(), Buffer.alloc(50)])],
    [
      /a corner of triangle 2 is not a finite number/,
      binary([
        TRIANGLES[0],
        [
          [NaN, 0, 0],
          [1, 0, 0],
          [0, 1, 0],
        ],
      ]),
    ],
  ])('is refused: %s', (message, content) => expect(() => read(content)).toThrow(message));

  test('gets a warning if its normals contradict its corners', () => {
    const loader = loaderWith('a.stl', ascii.replace('normal 0 0 1', 'normal 0 0 -1'));
    expect(loader.surface('a.stl')).toEqual(TRIANGLES);
    expect(loader.warnings).toEqual([expect.stringContaining('1 of the 2 triangles')]);
  });
});

describe('a file of points', () => {
  const read = (content) => loaderWith('a.txt', content).curves('a.txt');

  test.each([
    '0 0 0\n2 0 0\n2 1.5 0\n',
    '# a triangle\nx,y,z\n0,0,0\n2,0,0\n2,1.5,0',
    'x;y;z\r\n0;0;0\r\n2;0;0\r\n2;1,5;0\r\n',
    'n\tz\ty\tx\n1\t0\t0\t0\n2\t0\t0\t2\n3\t0\t1.5\t2\n',
  ])('is read from %j', (content) => expect(read(content)).toEqual([TRIANGLES[0]]));

  test('has a blank line between the curves of a link', () => {
    expect(read(TRIANGLES.map((curve) => curve.join('\n')).join('\n\n'))).toEqual(TRIANGLES);
  });

  test.each([
    [/line 1: a point has 3 numbers, but this line has 2/, '0 0\n1 0\n'],
    [/line 2: z is missing/, '0 0 0\n1 0\n0 1 0\n'],
    [/line 2: "nan" is not a finite number/, '0 0 0\n1 nan 0\n0 1 0\n'],
    [/holds no points/, 'x y z\n'],
  ])('is refused: %s', (message, content) => expect(() => read(content)).toThrow(message));
});

describe('a VTK file', () => {
  const read = (content, column?) => loaderWith('a.vtk', content).array('a.vtk', { column });
  const ascii = `# vtk DataFile Version 3.0
two arrays
ASCII
DATASET STRUCTURED_POINTS
DIMENSIONS 3 2 1
ORIGIN 0 0 0
SPACING 1 1 1
POINT_DATA 6
SCALARS u float
LOOKUP_TABLE default
1 2 3 4 5 6
SCALARS v float
LOOKUP_TABLE default
-1 -2 -3
-4 -5 -6e0
`;

  test('gives the array that is named', () => {
    expect(read(ascii, 'v')).toEqual({
      shape: [3, 2, 1],
      values: Float64Array.of(-1, -2, -3, -4, -5, -6),
    });
  });

  test('gives back every bit that was written, on uneven nodes too', () => {
    const fields = {
      u: Float64Array.of(0.1, 1 / 3, -1e-300),
      'φ 2': Float64Array.of(Math.PI, 0, 7),
    };
    const bytes = encodeVtkFields({ axes: [{ nodes: Float64Array.of(0, 1, 3) }] }, 0.5, fields);
    for (const [name, values] of Object.entries(fields))
      expect(read(bytes, name).values).toEqual(values);
    expect(() => read(bytes.subarray(0, -9), 'u')).toThrow(/is cut short/);
  });

  test.each([
    [/holds the arrays "u", "v"/, ascii, undefined],
    [/has no array "w"/, ascii, 'w'],
    [/POINT_DATA 6, but its dimensions give 9/, ascii.replace('3 2 1', '3 3 1'), 'u'],
    [/not values on a grid/, ascii.replace('STRUCTURED_POINTS', 'POLYDATA'), 'u'],
  ])('is refused: %s', (message, content, column) =>
    expect(() => read(content, column)).toThrow(message),
  );
});
