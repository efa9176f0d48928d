import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { defineProblem, evaluate, parseProblem } from '../src/index.js';
import { check, ode, refusalOf } from './support.js';

const { PI } = Math;
const sum = (values) => Array.from(values).reduce((a, b) => a + b, 0);
const define = (morphology, more = {}) =>
  defineProblem({ ...ode, domain: { morphology }, grid: { spacing: 7 }, ...more });
const compartmentsOf = (rows, more = {}) => define(rows, more).morphology.compartments;

const soma = [1, 1, 0, 0, 0, 10, -1];
const stick = [soma, [2, 3, 110, 0, 0, 1, 1]];
const fork = [...stick, [3, 3, 140, 40, 0, 0.5, 2], [4, 4, 110, 0, 20, 1, 2]];

describe('a morphology', () => {
  it.each([4, 5, 31, 200])('has its exact area and volume in %d compartments', (grid) => {
    const { area, volume, parent, distance } = compartmentsOf(fork, { grid });
    expect(parent).toHaveLength(grid);
    expect(parent.every((before, node) => before < node)).toBe(true);
    expect(sum(area)).toBeCloseTo(PI * (400 + 200 + 1.5 * Math.hypot(50, 0.5) + 40), 9);
    expect(sum(volume)).toBeCloseTo(PI * (4000 / 3 + 100 + (50 * 1.75) / 3 + 20), 9);
    expect(Math.max(...distance)).toBeCloseTo(150, 11);
  });

  it('is cut into equal edges no longer than the spacing', () => {
    const { length } = define(stick).morphology.edges;
    expect(length).toHaveLength(16);
    for (const edge of length.slice(1)) expect(edge).toBeCloseTo(100 / 15, 12);
  });

  it.each([
    ['rows in any order', stick.toReversed()],
    [
      'other numbers',
      [
        [70, 1, 0, 0, 0, 10, 0],
        [5, 3, 110, 0, 0, 1, 70],
      ],
    ],
    ['a three-point soma', [...stick, [3, 1, 0, -10, 0, 10, 1], [4, 1, 0, 10.01, 0, 10, 1]]],
    ['a point inside the soma', [soma, [3, 3, 10, 0, 0, 1, 1], [2, 3, 110, 0, 0, 1, 3]]],
    ['a repeated point', [...stick, [3, 3, 110, 0, 0, 1, 2], [4, 3, 110, 0, 0, 1, 2]]],
  ])('is the same with %s', (_, rows) => {
    const [found, expected] = [rows, stick].map((points) => compartmentsOf(points));
    for (const name of Object.keys(expected)) {
      expect([...found[name]]).toEqual(
        [...expected[name]].map((value) => expect.closeTo(value, 10)),
      );
    }
  });

  it('takes a soma of many points as cones, and finds a soma that is not the root', () => {
    const stack = [
      [1, 1, 0, 0, 0, 3, -1],
      [2, 1, 3, 0, 0, 7, 1],
      [3, 1, 6, 0, 0, 3, 2],
    ];
    expect(sum(compartmentsOf(stack).area)).toBeCloseTo(100 * PI, 11);
    const reversed = [
      [1, 3, 110, 0, 0, 1, -1],
      [2, 1, 0, 0, 0, 10, 1],
    ];
    expect(sum(compartmentsOf(reversed).area)).toBeCloseTo(600 * PI, 10);
    expect(compartmentsOf([soma], { grid: 1 }).area[0]).toBeCloseTo(400 * PI, 11);
  });

  it('takes an outline for the sphere that it encircles', () => {
    const outline = [0, 1, 2, 3, 4, 5].map((k) => [
      k + 1,
      1,
      10 * Math.cos((k * PI) / 3),
      10 * Math.sin((k * PI) / 3),
      0,
      0.1,
      k,
    ]);
    const { area } = compartmentsOf([...outline, [7, 3, -110, 0, 0, 1, 1]]);
    expect(sum(area)).toBeCloseTo(600 * PI, 10);
  });

  it('gives a tree of positive compartments or a refusal, whatever the rows', () => {
    const small = fc.integer({ min: 0, max: 3 });
    const row = fc.tuple(
      fc.constantFrom(1, 1, 3, 4),
      small,
      small,
      fc.constantFrom(0.1, 1, 2),
      fc.nat(),
    );
    const property = fc.property(fc.array(row, { minLength: 1, maxLength: 9 }), (drawn) => {
      const rows = drawn.map(([type, x, y, radius, pick], id) => [
        id,
        type,
        x,
        y,
        0,
        radius,
        id ? pick % id : -1,
      ]);
      let morphology;
      try {
        ({ morphology } = define(rows, { grid: { spacing: 0.7 } }));
      } catch (error) {
        return /no finite length/.test(error.reason);
      }
      const { compartments, edges } = morphology;
      const sizes = [...compartments.area, ...compartments.volume, ...edges.crossSection.slice(1)];
      return (
        sizes.every((size) => size > 0 && size < Infinity) &&
        compartments.parent.every((before, node) => before < node)
      );
    });
    check(property, 200);
  });

  it("gives each type's share of the membrane, and yields its names to the user's", () => {
    const more = { grid: 2, parameters: { area: 5 }, equations: { u: 'area + basal' } };
    const { equation } = define(stick, more).fields[0];
    expect(evaluate(equation, { area: 5, node: 0 })).toBeCloseTo(5 + 100 / 500, 14);
  });

  it('raises thin points to min-radius', () => {
    const domain = { morphology: [soma, [2, 3, 110, 0, 0, 0, 1]], 'min-radius': 0.25 };
    expect(compartmentsOf([], { domain }).radius[3]).toBeCloseTo(0.25, 14);
  });

  it.each([
    ['[3, 3, 5, 5, 0, 1, 9]', 'parent 9, which does not exist'],
    ['[3, 3, 5, 5, 0, 1, -1]', 'second root, after point 1 (line 3)'],
    ['[2, 3, 5, 5, 0, 1, 1]', 'repeats the id of point 2 (line 4)'],
    ['[3, 3, 5, 5, 0, 1, 4]\n  - [4, 3, 6, 6, 0, 1, 3]', 'cycle'],
    ['[3, 3, 5, 5, 0, 0, 2]', 'min-radius'],
    ['[3, 3, 5, 5, 1, 2]', 'seven numbers'],
  ])('refuses the row %s at its line', (row, message) => {
    const rows = stick.map((point) => `  - [${point}]\n`).join('');
    const text = `domain:\n  morphology:\n${rows}  - ${row}\ngrid: 9\nequations: { u: 0 }`;
    const error = refusalOf(() => parseProblem(text));
    expect(error.message).toContain(message);
    expect(error.place.line).toBe(5);
  });

  it.each([
    [{ boundary: { value: 0 } }, 'sealed'],
    [{ boundary: 'periodic' }, 'sealed'],
    [{ mask: 'x < 1' }, 'cannot have a mask'],
    [{ grid: 3 }, 'at least 4 compartments'],
    [{ grid: { spacing: 1e-9 } }, 'more than'],
    [{ equations: { u: 'dxx(u)' } }, 'no meaning on a morphology'],
    [{ initial: { u: 'laplacian(x)' } }, 'cannot depend on'],
    [{ initial: { u: { values: [1, 2] } } }, 'compartments'],
  ])('refuses %j', (change, message) => {
    expect(refusalOf(() => define(fork, change)).message).toContain(message);
  });
});
