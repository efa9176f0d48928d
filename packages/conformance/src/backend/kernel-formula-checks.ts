import type { ArrayRead, Backend, Expression, Operation } from '@nagumo/core';
import { add, apply, constant, divide, multiply, symbol } from '@nagumo/equations';
import { operations } from '@nagumo/equations/internal';
import { demand } from '../check.js';
import { copyInto, demandAgreement, scrambled } from './kernel-reference.js';

/** Eight to sixteen units in the last place. */
const TOLERANCE = 8 * Number.EPSILON;

// prettier-ignore
const MAGNITUDES = [
  0, 5e-324, 1e-310, 1e-200, 1e-17, 1e-5, 0.3, 0.49999999999999994, 0.5, 1, 1.5, Math.PI / 2, 2, 2.5,
  3, Math.PI, 17.25, 45, 700.5, 709.7, 710.3, 744, 800, 1e6, 1e9, 2 ** 53 - 1, 1e22, 1.7e308, Infinity,
];
const AWKWARD = [NaN, ...MAGNITUDES, ...MAGNITUDES.map((value) => -value)];

const [a, b, c] = ['a', 'b', 'c'].map(symbol);
const readsOf = (reads: Record<string, ArrayRead>): Map<string, ArrayRead> =>
  new Map(Object.entries(reads));

/** Applies the operation to every combination of awkward values, one axis for each argument. */
function demandOperation(backend: Backend, operation: Operation): void {
  const arity = operations[operation].length;
  const values = arity === 3 ? [NaN, -0, 0, 1, -2.5, Infinity] : AWKWARD;
  const args = [a, b, c].slice(0, arity);
  const shape = args.map(() => values.length);
  const along = (axis: number): ArrayRead => ({
    array: 0,
    strides: shape.map((_, other) => (other === axis ? 1 : 0)),
  });
  const reads = readsOf({ a: along(0), b: along(1), c: along(2) });
  const outputs = [{ array: 1, formula: apply(operation, ...args) }];
  demandAgreement(backend, {
    spec: { shape, reads, scalars: [], outputs },
    arrays: [values, scrambled(values.length ** arity)],
    tolerance: TOLERANCE,
    label: operation,
  });
}

/** Evaluates a formula of the values `a` and the scalar `b`. */
function demandFormula(backend: Backend, formula: Expression, values: number[], scalar = 0): void {
  const outputs = [{ array: 1, formula }];
  demandAgreement(backend, {
    spec: { shape: [values.length], reads: readsOf({ a: { array: 0 } }), scalars: ['b'], outputs },
    arrays: [values, scrambled(values.length)],
    scalars: [scalar],
    tolerance: TOLERANCE,
    label: `with the scalar ${scalar}`,
  });
}

const FORMULA_CHECKS: Record<string, (backend: Backend) => void> = {
  'constant and scalar exponents mean the same as varying ones'(backend) {
    const bases = [NaN, 0, -0, 1e-17, 0.3, -0.3, 1, -1, 2.5, -17.25, 1e9, Infinity, -Infinity];
    for (const exponent of [0, 1, 2, 3, 4, 7, 12, 40, -1, -2, -5, 0.5, 2.5, -0.5, -1.5, 0.3, NaN]) {
      const fixed: Expression = {
        kind: 'apply',
        operation: 'power',
        args: [a, constant(exponent)],
      };
      demandFormula(backend, fixed, bases, exponent);
      demandFormula(backend, apply('power', a, b), bases, exponent);
    }
  },

  'a quotient that is rounded or compared is a true quotient'(backend) {
    // 49·(1/49) is just below 1.
    for (const quotient of [divide(a, b), divide(a, 49)]) {
      for (const formula of [apply('floor', quotient), apply('less', quotient, 1)]) {
        demandFormula(backend, formula, [49, 98, 196, 48, 49], 49);
      }
    }
  },

  'functions of any number of arguments are called with each node’s values'(backend) {
    const evaluate = (...args: number[]): number => args.reduce((sum, x) => 3 * sum + x, 1);
    for (const args of [[], [b], [a], [a, b], [b, a, a], [a, b, constant(2), a, b]]) {
      demandFormula(backend, add(a, { kind: 'function', evaluate, args }), scrambled(9), 5);
    }
  },

  'equal parts are evaluated once'(backend) {
    let calls = 0;
    const evaluate = (x: number): number => x + 0 * calls++;
    const part = (): Expression => ({ kind: 'function', evaluate, args: [add(symbol('a'), 1)] });
    const outputs = [{ array: 0, formula: multiply(part(), part()) }];
    const spec = { shape: [16], reads: readsOf({ a: { array: 0 } }), scalars: [], outputs };
    backend.kernel(spec).run([copyInto(backend, scrambled(16))], []);
    demand(calls === 16, `A function that appears twice was called ${calls} times for 16 nodes.`);
  },

  'each call takes its own scalars'(backend) {
    const outputs = [{ array: 0, formula: add(multiply(a, b), multiply(c, c)) }];
    const reads = readsOf({ a: { array: 0 } });
    for (const size of [1, 7]) {
      const kernel = backend.kernel({ shape: [size], reads, scalars: ['c', 'b'], outputs });
      const values = backend.allocate(size);
      kernel.run([values], [2, 3]);
      kernel.run([values], Float64Array.of(5, 10));
      demand(
        values.every((value) => value === 65),
        `(0·3 + 2²)·10 + 5² gave ${values.join()}.`,
      );
    }
  },

  'a value does not depend on where its node lies'(backend) {
    const wave = apply('sin', divide(a, b));
    const formula = add(
      apply('exp', wave),
      apply('power', a, wave),
      apply('tanh', apply('log', a)),
    );
    const reads = readsOf({ a: { array: 0, shift: [1, 0], edges: ['wrap', undefined] } });
    const spec = { shape: [23, 3], reads, scalars: ['b'], outputs: [{ array: 1, formula }] };
    const kernel = backend.kernel(spec);
    const [input, output] = [backend.allocate(69), backend.allocate(69)];
    for (const value of scrambled(50)) {
      kernel.run([input.fill(value / 997), output], [0.7]);
      demand(new Set(output).size === 1, `The same input gave ${[...new Set(output)].join()}.`);
    }
  },
};

/** What a kernel computes. */
export const formulaChecks = (Object.keys(operations) as Operation[]).reduce(
  (checks, operation) => ({
    ...checks,
    [`${operation} is right for ordinary and special values`]: (backend: Backend) =>
      demandOperation(backend, operation),
  }),
  FORMULA_CHECKS,
);
