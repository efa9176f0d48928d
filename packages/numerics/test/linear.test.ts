import type { SparseMatrix } from '@nagumo/numerics';
import {
  DenseLU,
  Gmres,
  invertBlock,
  multiplySparse,
  shiftedPreconditioner,
  shiftedSolver,
} from '@nagumo/numerics/internal';
import { describe, expect, test } from 'vitest';
import type { ShiftedOptions } from '../src/linear/shifted-solver.js';
import { boxLinks, fromRows, network, noise, type Link } from './sparse-examples.js';

const largestGap = (a: Float64Array, b: Float64Array) =>
  a.reduce((gap, value, i) => Math.max(gap, Math.abs(value - b[i])), 0);

/** Solves for a known x, at each γ in turn, with A's values changed in between. */
function recoveryError(matrix: SparseMatrix, options: ShiftedOptions, gammas = [0.3, 50]) {
  const solver = shiftedSolver(matrix, options);
  const exact = noise(matrix.size);
  const product = new Float64Array(matrix.size);
  const errors = gammas.map((gamma) => {
    multiplySparse(matrix, exact, product);
    const b = exact.map((value, i) => value - gamma * product[i]);
    const [x, kept] = [new Float64Array(matrix.size).fill(NaN), b.slice()];
    expect(solver.factor(gamma)).toBe(true);
    matrix.values.forEach((value, e) => (matrix.values[e] = 1.5 * value));
    expect(solver.solve(b, x)).toBe(true);
    expect(largestGap(b, kept)).toBe(0);
    return largestGap(x, exact);
  });
  return Math.max(...errors);
}

const chain = boxLinks([60]);
const scrambledTree = chain.map(([i]): Link => [((i + 1) * 7) % 60, ((i >> 1) * 7) % 60, 1 + i]);
const graphs: Record<string, Link[]> = {
  'uncoupled nodes': [],
  'a chain': chain,
  'a branched tree': scrambledTree,
  'a forest': scrambledTree.filter((_, i) => i % 9 !== 0),
  'a ring': [...chain, [59, 0, 2]],
  'a wide stencil': [...chain, ...chain.slice(1).map(([i, j]): Link => [i - 1, j, -0.1])],
  'a sheet': boxLinks([10, 6]),
};

describe('shiftedSolver', () => {
  for (const [name, links] of Object.entries(graphs)) {
    test.each([1, 2, 4])(`solves on ${name} with %i fields`, (fields) => {
      expect(recoveryError(network(60, links, fields, 0.4), { fields })).toBeLessThan(1e-11);
    });
  }

  test.each([1, 3])('iterates on a block with %i fields', (fields) => {
    const matrix = network(14 ** 3, boxLinks([14, 14, 14]), fields, 0.2);
    expect(recoveryError(matrix, { fields, tolerance: 1e-12 })).toBeLessThan(1e-8);
  });

  test('turns to elimination where the iteration fails', () => {
    // A negative γ makes the matrix strongly indefinite.
    const matrix = network(900, boxLinks([30, 30]));
    expect(recoveryError(matrix, { widestBand: 0 }, [-7.3, 2])).toBeLessThan(1e-10);
  });

  test('exchanges rows where the diagonal of I − γA is zero', () => {
    const rows = Array.from({ length: 9 }, (_, i) => new Map([[i, 1]]));
    rows.forEach((row, i) => row.set((i + 1) % 9, 2).set((i + 8) % 9, -0.5));
    expect(recoveryError(fromRows(rows), {}, [1])).toBeLessThan(1e-13);
    const pair = fromRows([new Map([[0, 1]]).set(1, 2), new Map([[0, 3]]).set(1, 1)]);
    expect(recoveryError(pair, { fields: 2 }, [1])).toBeLessThan(1e-15);
  });

  test.each([
    ['a chain', {}],
    ['a chain', { fields: 2 }],
    ['a ring', {}],
    ['a ring', { widestBand: 0 }],
  ])('reports an entry that is not finite on %s with %o', (name, options: ShiftedOptions) => {
    const matrix = network(60, graphs[name], options.fields);
    matrix.values[17] = NaN;
    expect(shiftedSolver(matrix, options).factor(1)).toBe(false);
  });

  test('reports a singular matrix, and refuses fields that do not divide it', () => {
    const matrix = fromRows([new Map([[0, 2]])]);
    expect(shiftedSolver(matrix).factor(0.5)).toBe(false);
    expect(() => shiftedSolver(matrix, { fields: 2 })).toThrow('equal fields');
  });
});

describe('the multigrid preconditioner', () => {
  function iterations(
    matrix: SparseMatrix,
    { shifted, factor, apply } = shiftedPreconditioner(matrix),
  ) {
    const gmres = new Gmres(matrix.size, (x, y) => multiplySparse(shifted, x, y), {
      precondition: apply,
    });
    expect(factor(1e4)).toBe(true);
    const b = noise(matrix.size).map((value, i) => value + Math.sin((7 * i) / matrix.size));
    expect(gmres.solve(b, new Float64Array(matrix.size), 1e-8)).toBe(true);
    return gmres.iterations;
  }
  const patchyDisc = ([x, y]: number[]) =>
    Math.hypot(x - 0.5, y - 0.5) > 0.45 ? 0 : Math.sin(20 * x) * Math.sin(17 * y) > 0 ? 1 : 1e-3;
  const fibres = (along: number) => (_: number[], axis: number) => (axis === along ? 1 : 0.01);

  test.each([
    ['a sheet', [96, 96], undefined],
    ['a masked sheet whose coefficient jumps', [96, 96], patchyDisc],
    ['fibres', [96, 96], fibres(0)],
    ['a block', [20, 20, 20], undefined],
  ])('needs few iterations for stiff diffusion on %s', (_, shape, conductance) => {
    const nodes = shape.reduce((a, b) => a * b);
    expect(iterations(network(nodes, boxLinks(shape, conductance)))).toBeLessThan(25);
  });

  test('needs few iterations where drift outweighs diffusion', () => {
    expect(iterations(network(64 ** 2, boxLinks([64, 64]), 1, 5))).toBeLessThan(25);
  });

  test('follows coefficients that change', () => {
    const [matrix, turned] = [0, 1].map((axis) =>
      network(64 ** 2, boxLinks([64, 64], fibres(axis))),
    );
    const preconditioner = shiftedPreconditioner(matrix);
    iterations(matrix, preconditioner);
    matrix.values.set(turned.values);
    expect(iterations(matrix, preconditioner)).toBe(iterations(turned));
  });
});

describe('dense matrices', () => {
  const entries = [0, 1, 2, 1, 0, 3, 4, -3, 8];

  test('are solved with row exchanges', () => {
    const lu = new DenseLU(3);
    lu.entries.set(entries);
    const x = Float64Array.of(8, 10, 22);
    expect(lu.factor()).toBe(true);
    lu.solve(x);
    expect(largestGap(x, Float64Array.of(1, 2, 3))).toBeLessThan(1e-14);
    lu.entries.fill(1);
    expect(lu.factor()).toBe(false);
  });

  test('are inverted in place', () => {
    const a = Float64Array.of(9, ...entries);
    expect(invertBlock(a, 1, 3, new Int32Array(3))).toBe(true);
    const inverse = Float64Array.of(9, -4.5, 7, -1.5, -2, 4, -1, 1.5, -2, 0.5);
    expect(largestGap(a, inverse)).toBeLessThan(1e-14);
  });
});

describe('GMRES', () => {
  const diagonal = Float64Array.from({ length: 40 }, (_, i) => 1 + (i % 5) ** 2);
  const scale = (v: Float64Array, result: Float64Array) =>
    result.set(v.map((x, i) => x * diagonal[i]));
  const b = noise(40);
  const exact = b.map((value, i) => value / diagonal[i]);

  test('takes one iteration for each distinct eigenvalue, and none from the solution', () => {
    const [gmres, x] = [new Gmres(40, scale), new Float64Array(40)];
    expect(gmres.solve(b, x, 1e-12)).toBe(true);
    expect(gmres.iterations).toBe(5);
    expect(largestGap(x, exact)).toBeLessThan(1e-12);
    expect(gmres.solve(b, x, 1e-10)).toBe(true);
    expect(gmres.iterations).toBe(0);
  });

  test('converges through restarts, and says so when it may not go on', () => {
    const x = new Float64Array(40);
    expect(new Gmres(40, scale, { restart: 3, maxIterations: 4 }).solve(b, x, 1e-12)).toBe(false);
    expect(new Gmres(40, scale, { restart: 3 }).solve(b, x, 1e-12)).toBe(true);
    expect(largestGap(x, exact)).toBeLessThan(1e-11);
  });
});
