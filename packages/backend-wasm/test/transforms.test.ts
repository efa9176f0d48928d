import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { createTransform as createOracle } from '../../backend-js/src/transforms/index.js';
import { transformChecks } from '../../conformance/src/backend/transform-checks.js';
import { Arena } from '../src/arena.js';
import { Pool } from '../src/threads/pool.js';
import { createTransform } from '../src/transforms/index.js';
import { layOut } from '../src/transforms/layout.js';
import { canPack, layOutPacked } from '../src/transforms/packed-layout.js';
import { compilePass } from '../src/transforms/pass.js';

function createBackend() {
  const arena = new Arena();
  return {
    allocate: (length) => arena.allocate(length),
    transform: (spec) => createTransform(arena, new Pool(arena), spec),
  };
}

const cosines = { nodes: 'centres', lower: 'even', upper: 'even' } as const;
const sines = { nodes: 'centres', lower: 'odd', upper: 'odd' } as const;
const mixed = { nodes: 'vertices', lower: 'even', upper: 'odd' } as const;
const irregular = (_, index) => Math.sin(1 + 0.7 * index * (index + Math.SQRT2));
const periodic = (shape) => ({ shape, bases: shape.map(() => 'fourier') });
const sizeOf = (shape) => shape.reduce((product, n) => product * n);

function largestDifference(a, b) {
  return a.reduce((worst, value, index) => Math.max(worst, Math.abs(value - b[index])), 0);
}

/** For each coefficient, its mode numbers as one number. */
function modeKeys(transform, shape) {
  const keys = new Float64Array(transform.modes);
  shape.forEach((n, axis) => {
    transform.modeNumbers(axis).forEach((m, k) => (keys[k] = keys[k] * n + ((m + n) % n)));
  });
  return keys;
}

/** Both backends halve the first Fourier axis, so their layouts differ only in order and padding. */
function expectAgreement(spec, { allocate, transform } = createBackend()) {
  const [ours, oracle] = [transform(spec), createOracle(spec)];
  const nodes = sizeOf(spec.shape);
  const unclaimed = new Map(Array.from(modeKeys(oracle, spec.shape), (key, k) => [key, k]));
  const places = Array.from(modeKeys(ours, spec.shape), (key) => {
    const place = unclaimed.get(key);
    unclaimed.delete(key);
    return place;
  });
  expect(unclaimed.size).toBe(0);
  const inOurOrder = (theirs) =>
    Float64Array.from({ length: ours.parts * ours.modes }, (_, index) => {
      const place = places[index % ours.modes];
      return place === undefined ? 0 : theirs[place + (index < ours.modes ? 0 : oracle.modes)];
    });

  const [values, coefficients] = [nodes, ours.parts * ours.modes].map(allocate);
  const theirValues = values.map(irregular);
  const theirCoefficients = new Float64Array(oracle.parts * oracle.modes);
  // Between values of size 1 and coefficients of size 1/√nodes, rounding stays near 1e-15.
  const typical = 1 / Math.sqrt(nodes);

  values.set(theirValues);
  ours.forward(values, coefficients);
  oracle.forward(theirValues, theirCoefficients);
  expect(largestDifference(coefficients, inOurOrder(theirCoefficients))).toBeLessThan(
    1e-13 * typical,
  );

  theirCoefficients.set(theirCoefficients.map((_, index) => typical * irregular(_, index)));
  coefficients.set(inOurOrder(theirCoefficients));
  ours.inverse(coefficients, values);
  oracle.inverse(theirCoefficients, theirValues);
  expect(largestDifference(values, theirValues)).toBeLessThan(1e-13);
}

const parity = fc.constantFrom('even', 'odd');
const basis = fc.oneof(
  { weight: 1, arbitrary: fc.constant('fourier') },
  {
    weight: 2,
    arbitrary: fc.record({
      nodes: fc.constantFrom('centres', 'vertices'),
      lower: parity,
      upper: parity,
    }),
  },
);

function specs(dimensions, longest) {
  const axis = fc
    .tuple(fc.integer({ min: 1, max: longest }), basis)
    .filter(([n, kind]) => n > 1 || kind.nodes !== 'vertices');
  return fc.array(axis, { minLength: dimensions, maxLength: dimensions }).map((axes) => ({
    shape: axes.map(([n]) => n),
    bases: axes.map(([, kind]) => kind),
  }));
}

describe('transforms in WebAssembly', () => {
  for (const check of transformChecks(createBackend)) it(check.name, () => check.run());

  it.each([
    [1, 1500],
    [2, 70],
    [3, 18],
  ])('agree with JavaScript on random shapes in %i dimension(s)', (dimensions, longest) => {
    fc.assert(fc.property(specs(dimensions, longest), expectAgreement), { seed: 1, numRuns: 25 });
  });

  it('agree with JavaScript on random periodic boxes whose modes are packed', () => {
    const boxes = fc
      .tuple(
        fc.integer({ min: 1, max: 18 }),
        fc.array(fc.integer({ min: 1, max: 38 }), { minLength: 1, maxLength: 2 }),
      )
      .map(([quarter, others]) => periodic([4 * quarter, ...others]))
      .filter(canPack);
    fc.assert(fc.property(boxes, expectAgreement), { seed: 1, numRuns: 20 });
  });

  it.each([
    periodic([256, 240]),
    periodic([52, 54, 50]),
    periodic([7 * 11 * 13, 17 * 2]),
    periodic([4 * 10007]),
    { shape: [202, 181], bases: [cosines, mixed] },
    { shape: [50, 57, 49], bases: [sines, 'fourier', cosines] },
    { shape: [2 ** 15], bases: [sines] },
  ])('agree with JavaScript on a grid of $shape', (spec) => expectAgreement(spec));

  it('work at addresses beyond 2 GiB, where an i32 turns negative', () => {
    const { allocate, transform } = createBackend();
    allocate(2 ** 28);
    for (const spec of [
      periodic([8, 6]),
      periodic([76]),
      { shape: [7, 5], bases: [mixed, sines] },
    ]) {
      expectAgreement(spec, { allocate, transform });
    }
  });

  it('stay correct when a larger transform of the same arena outgrows their work space', () => {
    const { allocate, transform } = createBackend();
    const trips = [6, 45, 19].map((n) => {
      const each = transform({ shape: [n, n + 1], bases: ['fourier', cosines] });
      const [values, coefficients] = [n * (n + 1), 2 * each.modes].map(allocate);
      const original = values.map(irregular);
      values.set(original);
      each.forward(values, coefficients);
      return { each, values, coefficients, original };
    });
    for (const { each, values, coefficients, original } of trips) {
      each.inverse(coefficients, values.fill(0));
      expect(largestDifference(values, original)).toBeLessThan(1e-14);
    }
  });

  it.each(['forward', 'inverse'] as const)(
    'give the same bits however a %s pass is split',
    (direction) => {
      const arena = new Arena();
      const passes = [
        ...layOut({ shape: [19, 12, 7], bases: [mixed, 'fourier', 'fourier'] }).passes,
        ...layOutPacked(periodic([24, 10, 7])).passes,
      ];
      for (const layout of passes) {
        const pass = compilePass(arena, layout, direction, 1);
        const lengths = [Math.max(...layout.rowStarts) + layout.rowLength, layout.columns.size];
        const resultOf = (ranges) => {
          const [rows, columns] = lengths.map((length) => arena.allocate(length));
          const [input, output] = direction === 'forward' ? [rows, columns] : [columns, rows];
          input.set(input.map(irregular));
          for (const [from, to] of ranges) {
            const scratch = arena.allocate(pass.scratchBytes / 8).fill(NaN);
            pass.run.entry(scratch.byteOffset, rows.byteOffset, columns.byteOffset, from, to);
          }
          return output;
        };
        const whole = resultOf([[0, layout.batches]]);
        expect(whole.filter((value) => value !== 0).length).toBeGreaterThan(1000);
        expect(
          resultOf([
            [3, layout.batches],
            [0, 1],
            [1, 3],
          ]),
        ).toEqual(whole);
      }
    },
  );
});
