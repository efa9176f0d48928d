import { add, apply, constant, fold, multiply, subtract, symbol } from '@nagumo/equations';
import { operations } from '@nagumo/equations/internal';
import { Random } from '@nagumo/numerics/internal';
import { describe, expect, test } from 'vitest';
import { usePage } from './browser.js';

const call = usePage();
const onBoth = async (arrays, calls) => [
  await call('runKernels', 'webgpu', arrays, calls),
  await call('runKernels', 'wasm', arrays, calls),
];

/** The spacing of single-precision numbers, relative to them, is at most this. */
const EPSILON = 2 ** -23;
const [a, b, c, k] = ['a', 'b', 'c', 'k'].map(symbol);
const sequence = (length, valueAt) => Array.from({ length }, (_, i) => valueAt(i));

/** Each formula of the arrays a, b and c, on each backend. */
async function evaluated(formulas, inputs, scalar = 0) {
  const { length } = inputs[0];
  const spec = {
    shape: [length],
    reads: Object.fromEntries(inputs.map((_, i) => ['abc'[i], { array: 1 + i }])),
    scalars: ['k'],
    outputs: formulas.map((formula, i) => ({ array: 0, offset: i * length, formula })),
  };
  const arrays = [sequence(formulas.length * length, () => 7), ...inputs];
  const results = await onBoth(arrays, [{ spec, scalars: [scalar] }]);
  return results.map(([all]) => formulas.map((_, i) => all.slice(i * length, (i + 1) * length)));
}

describe('operations', () => {
  const random = new Random(20);
  // prettier-ignore
  const sizes = [0, 1e-30, 1e-5, 0.3, 0.49999997, 0.5, 1, 1.5, 2, 2.5, 3, 17, 18, 45, 88.5, 89.3, 120, 1e30, Infinity];
  const awkward = [NaN, ...sizes, ...sizes.map((size) => -size)].map(Math.fround);
  const spread = () => Math.fround(random.normal() * 10 ** (4 * random.uniform() - 2.5));
  const pairs = awkward.flatMap((x) => awkward.map((y) => [x, y]));
  const inputs = [0, 1].map((i) => [...pairs.map((pair) => pair[i]), ...sequence(3000, spread)]);
  inputs.push(inputs[0].map((_, i) => i));

  /** The error allowed, in units of EPSILON. It is relative, but for a sine near its zeros. */
  function allowance(operation, x, y, exact) {
    if (operation === 'power')
      return (8 + 2 * Math.abs(Math.log(Math.abs(exact)))) * Math.abs(exact);
    if (operation === 'mod') return 2 * Math.max(Math.abs(x), Math.abs(y));
    return 4 * Math.abs(exact);
  }

  /** What single precision cannot hold: the phase of a huge angle, and a quotient out of range. */
  function isBeyondSingle(operation, x, y) {
    if (['sin', 'cos', 'tan'].includes(operation)) return Math.abs(x) === Math.fround(1e30);
    if (operation === 'exprel') return x > 88.7 && x < 94;
    return (
      operation === 'mod' &&
      Math.abs(Math.log10(Math.abs(x / y))) > 6 &&
      x * y !== 0 &&
      Number.isFinite(x * y)
    );
  }

  let results;
  const names = Object.keys(operations);
  test.each(names)(
    '%s is right to a few units in the last place, and for special values',
    async (name) => {
      const formulas = names.map((all) =>
        apply(all, ...[a, b, c].slice(0, operations[all].length)),
      );
      const [found, expected] = (results ??= await evaluated(formulas, inputs)).map(
        (all) => all[names.indexOf(name)],
      );
      const wrong = expected.flatMap((exact, i) => {
        const [x, y] = [inputs[0][i], inputs[1][i]];
        const gap = Math.abs(found[i] - exact);
        // A quotient that rounds to a whole number puts mod on the other side of its jump.
        const error = name === 'mod' ? Math.min(gap, Math.abs(gap - Math.abs(y))) : gap;
        const isRight =
          Object.is(found[i], Math.fround(exact)) ||
          error <= 2 ** -125 ||
          (Number.isFinite(error) && error <= EPSILON * allowance(name, x, y, exact));
        return isRight || isBeyondSingle(name, x, y)
          ? []
          : `(${x}, ${y}): ${found[i]}, not ${exact}`;
      });
      expect(wrong.slice(0, 5)).toEqual([]);
    },
  );

  test('an angle keeps its sine up to 10⁵, and has none where no digit of its phase is left', async () => {
    const angles = sequence(1000, () => Math.fround(1e5 * random.uniform()));
    const [[found], [expected]] = await evaluated([apply('sin', a)], [[...angles, 1e7]]);
    angles.forEach((_, i) => expect(Math.abs(found[i] - expected[i])).toBeLessThan(1e-5));
    expect(found.at(-1)).toBeNaN();
  });

  test('what is the same at all nodes is evaluated in double precision', async () => {
    const formulas = [multiply(a, subtract(k, 1e9)), apply('sin', k), apply('min', a, Infinity)];
    const [found] = await evaluated(formulas, [[4]], 1e9 + 0.25);
    expect(found.flat()).toEqual([1, Math.fround(Math.sin(1e9 + 0.25)), 4]);
  });
});

describe('random formulas', () => {
  const names = Object.keys(operations);

  /** A tree whose later parts may share earlier ones. */
  function randomFormula(random) {
    const pick = (list) => list[Math.floor(random.uniform() * list.length)];
    const parts = [a, b, c, k, constant(2), constant(random.normal())];
    for (let count = 0; count < 8; count++) {
      const operation = pick(random.uniform() < 0.4 ? ['add', 'subtract', 'multiply'] : names);
      const args = sequence(operations[operation].length, (i) =>
        i === 0 && count > 0 ? parts.at(-1) : pick(parts),
      );
      parts.push({
        kind: 'apply',
        operation,
        args: random.uniform() < 0.5 ? args : args.reverse(),
      });
    }
    return parts.at(-1);
  }

  /** How far the value moves when each step is off by a few roundings: the formula's conditioning. */
  function sensitivity(formula, values, exact, random) {
    const disturbed = () =>
      fold(formula, (node, args) => {
        if (node.kind === 'symbol' && node.name !== 'k') return values[node.name];
        const value =
          node.kind === 'apply' ? operations[node.operation](...args) : (node.value ?? values.k);
        if (Math.abs(value) > 1e5 || (value !== 0 && Math.abs(value) < 1e-30))
          return value * random.uniform();
        return Number.isInteger(value) && node.kind !== 'apply'
          ? value
          : value * (1 + 4 * EPSILON * random.normal());
      });
    const moves = sequence(12, disturbed).map((value) =>
      Object.is(value, exact) ? 0 : Math.abs(value - exact),
    );
    return Math.max(...moves);
  }

  test.each([1, 2, 3, 4])('50 from the seed %d agree with WebAssembly', async (seed) => {
    const random = new Random(seed);
    const formulas = sequence(50, () => randomFormula(random));
    const inputs = sequence(3, () => sequence(64, () => Math.fround(1.5 * random.normal())));
    const [found, expected] = await evaluated(formulas, inputs, 0.7);
    let sharp = 0;
    formulas.forEach((formula, f) =>
      expected[f].forEach((exact, i) => {
        const values = { a: inputs[0][i], b: inputs[1][i], c: inputs[2][i], k: 0.7 };
        const slack = 4 * sensitivity(formula, values, exact, random);
        if (!(slack < 1e-3 * (1 + Math.abs(exact)) || slack === 0)) return;
        const message = `formula ${f} at ${JSON.stringify(values)}`;
        if (!Number.isFinite(exact)) return expect(found[f][i], message).toBe(exact);
        expect(Math.abs(found[f][i] - exact), message).toBeLessThanOrEqual(
          slack + 4 * EPSILON * Math.abs(exact) + 1e-37,
        );
        sharp++;
      }),
    );
    expect(sharp).toBeGreaterThan((50 * 64) / 2);
  });
});

describe('accesses', () => {
  /** Whole numbers whose weighted sums are exact in single precision. */
  const scrambled = (length) => sequence(length, (i) => (i * 7919) % 1009);
  const count = (shape) => shape.reduce((all, size) => all * size);
  const weightedSum = (shape, reads, output = {}) => ({
    shape,
    reads: Object.fromEntries(reads.map((read, i) => [`r${i}`, { array: 0, ...read }])),
    outputs: [
      {
        array: 1,
        ...output,
        formula: add(...reads.map((_, i) => multiply(i + 2, symbol(`r${i}`)))),
      },
    ],
  });

  test.each(['wrap', 'mirror-face', 'mirror-node'])(
    'neighbours beyond an end follow %s',
    async (edge) => {
      const shapes = [[1], [2], [301], [1, 9], [12, 5], [11, 1, 3], [3, 4, 9]];
      // prettier-ignore
      const shifts = [[1, 0, 0], [-1, 0, 0], [0, 2, 0], [0, 0, -2], [1, -1, 1], [37, -23, 10], [-700, 8, -9]];
      const calls = shapes.map((shape, i) => {
        const reads = shifts.map((shift) => ({
          shift: shift.slice(0, shape.length),
          edges: shape.map(() => edge),
        }));
        return { spec: weightedSum(shape, reads, { offset: 301 * i }) };
      });
      const [found, expected] = await onBoth(
        [scrambled(301), scrambled(301 * shapes.length)],
        calls,
      );
      expect(found).toEqual(expected);
    },
  );

  test('strides may be zero or negative, and a shift without a rule reads into padding', async () => {
    // prettier-ignore
    const strides = [[0, 0, 0], [0, 1, 0], [5, 1, 70], [-1, -20, 3]];
    const reads = strides.map((each) => ({ offset: 500, strides: each, shift: [1, -1, 2] }));
    const spec = weightedSum([5, 3, 4], reads, { offset: 40, strides: [-2, 11, 50] });
    const [found, expected] = await onBoth([scrambled(1000), scrambled(300)], [{ spec }]);
    expect(found).toEqual(expected);
  });

  test('reads precede writes at a node, and calls keep their order', async () => {
    const [u, v] = [{ array: 0 }, { array: 0, offset: 70 }];
    const outputs = [
      { ...u, formula: b },
      { ...v, formula: add(a, k) },
    ];
    const spec = { shape: [70], reads: { a: u, b: v }, scalars: ['k'], outputs };
    const calls = sequence(3, (i) => ({ spec, scalars: [10 ** i] }));
    const [found, expected] = await onBoth([scrambled(140)], calls);
    expect(found).toEqual(expected);
  });

  test('a box with more workgroups than fit in a row is covered exactly once', async () => {
    const shape = [2051, 2053];
    expect(count(shape) / 64).toBeGreaterThan(65535);
    expect(await call('countVisits', shape)).toEqual({ least: 1, most: 1, beyond: 0 });
  });
});
