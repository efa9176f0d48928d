import { defineCapability } from '@nagumo/core';
import { evaluate } from '@nagumo/equations';
import type { SparseMatrix } from '@nagumo/numerics';
import { denseStrides } from '@nagumo/numerics/internal';
import { freeNodes, secondDifference, type Row } from '../line.js';
import type { Mesh } from '../mesh.js';
import { sequence } from '../stencil.js';
import type { FollowingFit } from './following.js';

/** A(u) in u′ = A(u)u + N(t, u). Its pattern never changes, and holds the whole diagonal. */
export interface LaggedMatrix {
  readonly matrix: SparseMatrix;
  update(t: number, state: Float64Array): void;
}

export const laggedMatrix = defineCapability<LaggedMatrix>(
  'lagged-matrix',
  'a fitted stencil whose μ follows the state',
);

/** Adds weight · gains[gain] to an entry of the matrix. */
interface Contribution {
  readonly column: number;
  readonly weight: number;
  readonly gain: number;
}

/** By row of the matrix. The gains are laid out term after term. */
function contributionsOf({ problem, layout, scheme, walls }: Mesh): Contribution[][] {
  const { cells, shape, size } = layout;
  const strides = denseStrides(shape);
  const rows = sequence(size).map((row): Contribution[] => [{ column: row, weight: 0, gain: 0 }]);
  const indexOf = (node: number, axis: number): number =>
    Math.floor(node / strides[axis]) % shape[axis];

  scheme.split.terms.forEach(({ row, column, coefficient, orders }, term) => {
    const axis = Math.max(0, orders.indexOf(2));
    const line: Row[] = orders.includes(2)
      ? secondDifference(scheme, axis, walls[column][axis])
      : sequence(shape[axis]).map((index) => new Map([[index, 1]]));
    const free = shape.map((_, a) => new Set(freeNodes(scheme, a, walls[row][a])));
    const factor = evaluate(coefficient, problem.parameters);
    for (let node = 0; node < cells; node++) {
      if (!free.every((indices, a) => indices.has(indexOf(node, a)))) continue;
      const index = indexOf(node, axis);
      for (const [other, weight] of line[index]) {
        rows[row * cells + node].push({
          column: column * cells + node + (other - index) * strides[axis],
          weight: factor * weight,
          gain: term * cells + node,
        });
      }
    }
  });
  return rows;
}

export function laggedMatrixOf(mesh: Mesh, fit: FollowingFit): LaggedMatrix {
  const { size } = mesh.layout;
  const rows = contributionsOf(mesh);
  const rowStarts = new Int32Array(size + 1);
  const columns: number[] = [];
  const targets: number[] = [];
  rows.forEach((contributions, row) => {
    const used = [...new Set(contributions.map(({ column }) => column))].sort((a, b) => a - b);
    targets.push(...contributions.map(({ column }) => columns.length + used.indexOf(column)));
    rowStarts[row + 1] = columns.push(...used);
  });
  const weights = Float64Array.from(rows.flat(), ({ weight }) => weight);
  const sources = Int32Array.from(rows.flat(), ({ gain }) => gain);
  const values = new Float64Array(columns.length);
  const { gains, fill } = fit.gains();

  return {
    matrix: { size, rowStarts, columns: Int32Array.from(columns), values },
    update(t, state) {
      fill(t, state);
      values.fill(0);
      for (let k = 0; k < weights.length; k++) values[targets[k]] += weights[k] * gains[sources[k]];
    },
  };
}
