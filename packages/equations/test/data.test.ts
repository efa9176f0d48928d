import { describe, expect, it } from 'vitest';
import { defineProblem, differentiate, evaluate, format } from '../src/index.js';
import { line, plane, refusalOf } from './support.js';

const treeOf = (D, box = line, files = undefined) =>
  defineProblem({ ...box, data: { D }, equations: { u: 'D' } }, { files }).fields[0].equation;
const along = (tree, xs) => xs.map((x) => evaluate(tree, { x }));
const picture = { array: () => ({ shape: [2, 2], values: [1, 0, 0, 0], isPicture: true }) };

describe('data', () => {
  it('lies at the centres of equal cells, and keeps its outermost values beyond them', () => {
    expect(along(treeOf([2, 6]), [-1, 0.25, 0.375, 0.75, 2])).toEqual([2, 2, 3, 6, 6]);
  });

  it('may lie from wall to wall, or jump between samples', () => {
    expect(along(treeOf({ values: [2, 6], nodes: 'vertices' }), [0, 0.25, 1])).toEqual([2, 3, 6]);
    expect(along(treeOf({ values: [2, 6], interpolation: 'nearest' }), [0.49, 0.51])).toEqual([
      2, 6,
    ]);
  });

  it('wraps round a periodic axis, and only round that', () => {
    const box = { ...plane, boundary: { x: { u: 'periodic' }, y: 'no-flux' } };
    const tree = treeOf(
      [
        [2, 6],
        [12, 16],
      ],
      box,
    );
    expect([0, 0.75, -0.125, 1.5].map((x) => evaluate(tree, { x, y: 2 }))).toEqual([
      12, 14, 13, 16,
    ]);
  });

  it('is interpolated exactly where it is trilinear', () => {
    const f = (x, y, z) => 1 + x + 2 * y * z - 3 * x * y * z;
    const centres = (n) => Array.from({ length: n }, (_, j) => (j + 0.5) / n);
    const values = centres(2).map((z) => centres(3).map((y) => centres(5).map((x) => f(x, y, z))));
    const tree = treeOf(values, { ...line, domain: { x: [0, 1], y: [0, 1], z: [0, 1] } });
    const at = { x: 0.37, y: 0.61, z: 0.42 };
    expect(evaluate(tree, at)).toBeCloseTo(f(0.37, 0.61, 0.42), 14);
    expect(evaluate(differentiate(tree, 'y'), at)).toBeCloseTo(0.42 * (2 - 3 * 0.37), 13);
    expect(format(differentiate(tree, 'y'))).toBe('dy(D)');
    expect(format(differentiate(tree, 'u'))).toBe('0');
  });

  it('may vary along some axes only, or be a flat array with a shape', () => {
    expect(evaluate(treeOf({ values: [2, 6], along: 'y' }, plane), { y: 1 })).toBe(4);
    const flat = { values: Float32Array.of(1, 2, 3, 4, 5, 6), shape: [3, 2] };
    expect(evaluate(treeOf(flat, plane), { x: 0.5, y: 2 })).toBe(5);
  });

  it("puts a picture's top at the top of y, and maps 0 and 1 to its range", () => {
    const tree = treeOf({ file: 'a.png', range: [5, 'pi'] }, plane, picture);
    expect([2, 0].map((y) => evaluate(tree, { x: 0, y }))).toEqual([Math.PI, 5]);
    const { mask } = defineProblem({ ...plane, mask: { file: 'a.png' } }, { files: picture });
    expect([1.1, 0.9].map((y) => evaluate(mask, { x: 0.4, y }))).toEqual([1, 0]);
  });

  it('fills gaps on request, reaches functions, and survives JSON or cloning', () => {
    expect(along(treeOf({ values: [NaN, 6], fill: 1 }), [0])).toEqual([1]);
    const { fields } = defineProblem({
      ...line,
      data: { D: [2, 6] },
      equations: { u: ({ D }) => 2 * D },
    });
    expect(evaluate(fields[0].equation, { x: 0.5, u: 0, t: 0 })).toBe(8);
    expect(along(structuredClone(treeOf([2, 6])), [0.5])).toEqual([4]);
    expect(along(JSON.parse(JSON.stringify(treeOf([2, 6]))), [0.5])).toEqual([4]);
  });

  it.each([
    [{ data: { D: [1, NaN] } }, 'row 2'],
    [{ data: { D: [[1, 2], [3]] } }, 'rows of one length'],
    [
      {
        data: {
          D: [
            [1, 2],
            [3, 4],
          ],
        },
      },
      '2 × 2 values',
    ],
    [{ ...plane, data: { D: [1, 2] } }, 'along: [x]'],
    [{ data: { D: { values: [1, 2], shape: [3] } } }, 'not 3'],
    [{ data: { D: { values: [1], channel: 'red' } } }, 'does not go with'],
    [{ data: { D: { values: [1], interpolation: 'cubic' } } }, '"linear" or "nearest"'],
    [{ data: { D: 'a.png' } }, 'createFileLoader'],
    [{ data: { D: [1], E: [2] } }, 'Nothing uses the data "E"'],
    [{ data: { D: [1] }, parameters: { k: 'D' } }, 'varies with position'],
    [{ data: { D: [1] }, mask: { values: [0, 0] } }, 'nothing is inside'],
    [{ data: { D: [1] }, domain: undefined, grid: undefined, boundary: undefined }, '"domain"'],
  ])('refuses %j', (change, message) => {
    const specification = { ...line, equations: { u: 'D' }, ...change };
    expect(refusalOf(() => defineProblem(specification)).message).toContain(message);
  });
});
