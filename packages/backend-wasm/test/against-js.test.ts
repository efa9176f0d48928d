import { js } from '@nagumo/backend-js';
import { constant, symbol } from '@nagumo/equations';
import { operations } from '@nagumo/equations/internal';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Arena } from '../src/arena.js';
import { instantiate } from '../src/assemble.js';
import { emit } from '../src/kernels/emit.js';
import { translate } from '../src/kernels/translate.js';
import { openBackend } from './open-backend.js';

const LENGTH = 4000;
const READS = ['a', 'b', 'c', 'd'];
const SCALARS = [0.75, -2];

/** Without folding, so that the backends see constant arguments too. */
const node = (operation, ...args) => ({ kind: 'apply', operation, args });

/** Trees whose inner nodes come from `builders`, which are functions of their subtrees. */
function formulas(builders) {
  const leaf = fc.oneof(
    { weight: 4, arbitrary: fc.constantFrom(...READS).map(symbol) },
    { weight: 1, arbitrary: fc.constantFrom('p', 'q').map(symbol) },
    { weight: 1, arbitrary: fc.constantFrom(0, 1, 2, -0.5, 3.25).map(constant) },
  );
  const atDepth = (depth) => {
    if (depth === 0) return leaf;
    const part = fc.oneof(
      { weight: 1, arbitrary: leaf },
      { weight: 4, arbitrary: atDepth(depth - 1) },
    );
    return fc
      .tuple(fc.constantFrom(...builders), part, part, part)
      .map(([build, ...args]) => build(...args));
  };
  return atDepth(4);
}

const plain = (operation) => {
  return (...args) => node(operation, ...args.slice(0, operations[operation].length));
};

// prettier-ignore
const EXACT = [
  'add', 'subtract', 'multiply', 'mod', 'min', 'max', 'less', 'lessOrEqual', 'equal', 'and', 'or',
  'not', 'if', 'negate', 'abs', 'sign', 'floor', 'ceil', 'round', 'sqrt', 'atan2', 'erf', 'asin',
].map(plain);

/** Each keeps values and slopes moderate, so that rounding errors stay small in absolute terms. */
const squashed = (a) => node('tanh', a);
const nearTwo = (a) => node('add', constant(2), node('sin', a));
const SMOOTH = [
  ...['add', 'subtract', 'sin', 'cos', 'tanh', 'atan'].map(plain),
  ...['exp', 'expm1', 'exprel', 'sinh', 'cosh', 'tan'].map((f) => (a) => node(f, squashed(a))),
  ...['log', 'log1p', 'sqrt'].map((f) => (a) => node(f, nearTwo(a))),
  (a, b) => node('multiply', a, squashed(b)),
  (a, b) => node('divide', a, nearTwo(b)),
  (a, b) => node('power', nearTwo(a), squashed(b)),
  (a) => node('power', nearTwo(a), symbol('q')),
];

function specs(formula, rank) {
  const perAxis = (arbitrary) => fc.array(arbitrary, { minLength: rank, maxLength: rank });
  const between = (min, max) => fc.integer({ min, max });
  const read = fc.record({
    array: between(0, 1),
    offset: between(1200, 1203),
    strides: fc.option(perAxis(fc.oneof(between(0, 1), between(-9, 9))), {
      nil: undefined,
      freq: 2,
    }),
    shift: perAxis(fc.oneof(fc.constant(0), between(-2, 2), between(-2, 2), between(-7, 30))),
    edges: perAxis(fc.constantFrom('wrap', 'mirror-face', 'mirror-node', undefined)),
  });
  const longest = [0, 70, 19, 7][rank];
  return fc
    .tuple(perAxis(fc.oneof(between(1, 3), between(4, longest))), fc.tuple(read, read, read, read))
    .chain(([shape, reads]) =>
      fc.record({
        shape: fc.constant(shape),
        reads: fc.constant(new Map(reads.map((access, i) => [READS[i], access]))),
        scalars: fc.constant(['p', 'q']),
        outputs: fc.tuple(formula, formula).map(([first, second]) => [
          { array: 2, offset: 1, formula: first },
          { array: 2, offset: 2000, formula: second },
        ]),
      }),
    );
}

const anySpec = (builders) => fc.oneof(...[1, 2, 3].map((rank) => specs(formulas(builders), rank)));

const inputs = [1, 2, 3].map((seed) =>
  Float64Array.from({ length: LENGTH }, (_, i) => Math.round(24 * Math.sin(seed * i * i)) / 8),
);

function filledArrays(memory) {
  return inputs.map((values) => {
    const array = memory.allocate(LENGTH);
    array.set(values);
    return array;
  });
}

function outputOf(plugin, spec) {
  const backend = openBackend(plugin);
  const arrays = filledArrays(backend);
  backend.kernel(spec).run(arrays, SCALARS);
  const output = arrays[2].slice();
  backend.close();
  return output;
}

const firstDifference = (a, b) => a.findIndex((value, i) => !Object.is(value, b[i]));

describe('random kernels', () => {
  it('match the JavaScript backend bit for bit where arithmetic is exactly specified', () => {
    const property = fc.property(anySpec(EXACT), (spec) => {
      expect(firstDifference(outputOf(undefined, spec), outputOf(js, spec))).toBe(-1);
    });
    fc.assert(property, { seed: 1, numRuns: 300 });
  });

  it('match it to rounding error with transcendental functions', () => {
    const property = fc.property(anySpec(SMOOTH), (spec) => {
      const expected = outputOf(js, spec);
      const errors = outputOf(undefined, spec).map((value, i) => Math.abs(value - expected[i]));
      expect(Math.max(...errors)).toBeLessThan(1e-13);
    });
    fc.assert(property, { seed: 2, numRuns: 60 });
  });

  it('give the same bits however the box is split', () => {
    const property = fc.property(anySpec(SMOOTH), fc.nat(), fc.nat(), (spec, rowCut, nodeCut) => {
      const arena = new Arena();
      const arrays = filledArrays(arena);
      const frame = arena.allocate(4);
      frame.set(SCALARS);
      new Uint32Array(frame.buffer, frame.byteOffset + 16, 3).set(arrays.map((a) => a.byteOffset));

      const code = translate(spec);
      const callees = code.graph.callees.map(({ evaluate }) => evaluate);
      const sweep = instantiate(arena, emit(code), 'sweep', callees).entry;
      const halves = (size, cut) =>
        [
          [cut, size],
          [0, cut],
        ].filter(([begin, end]) => begin < end);
      const [length, ...outer] = code.layout.sizes;
      const rowCount = outer[0] * outer[1];
      for (const rows of halves(rowCount, rowCut % rowCount)) {
        for (const nodes of halves(length, (nodeCut % length) & ~1))
          sweep(frame.byteOffset, ...rows, ...nodes);
      }
      expect(firstDifference(arrays[2], outputOf(undefined, spec))).toBe(-1);
      arena.close();
    });
    fc.assert(property, { seed: 3, numRuns: 40 });
  });
});
