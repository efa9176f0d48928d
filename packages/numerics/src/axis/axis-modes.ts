import type { DenseLineMap } from '@nagumo/core';
import { Matrix, solve } from 'ml-matrix';
import { eigenbasisOf, type Eigenbasis } from './eigenbasis.js';
import { denseMap, rowOf } from './line-maps.js';
import type { TensorGrid } from './tensor-grid.js';
import type { RulePair } from './wall-rules.js';

/** The modes of the second derivative along an axis, which satisfy its walls with zero data. */
export interface AxisModes extends Pick<Eigenbasis, 'real' | 'pairs'> {
  /** It ignores the nodes on walls. */
  readonly forward: DenseLineMap;
  readonly inverse: DenseLineMap;
}

/** G in u_B = G·u_I: the solution of the two conditions u = 0 or ∂u/∂n + βu = 0. */
function wallsFromInterior(slopeRows: readonly Float64Array[], pair: RulePair): Matrix {
  const last = slopeRows[0].length - 1;
  const conditions = pair.map(({ kind, robin }, side) => {
    const outward = kind === 'value' ? 0 : 2 * side - 1;
    const row = slopeRows[side].map((weight) => outward * weight);
    row[side * last] += kind === 'value' ? 1 : robin;
    return row;
  });
  const onWalls = new Matrix(conditions.map((row) => [row[0], row[last]]));
  return solve(onWalls, new Matrix(conditions.map((row) => row.slice(1, last)))).neg();
}

/** A constant is a mode, so the eigenvalue nearest to 0 differs from it by rounding alone. */
function snapConstantMode({ real }: Eigenbasis): void {
  const sizes = real.map(Math.abs);
  real[sizes.indexOf(Math.min(...sizes))] = 0;
}

/**
 * Without a pair of walls, the axis is periodic. Between them the operator is A = D²_II + D²_IB·G,
 * and the inverse gives 0 on the walls unless it `fillsWalls`.
 */
export function axisModes(
  grid: TensorGrid,
  axis: number,
  pair: RulePair | undefined,
  fillsWalls: boolean,
): AxisModes {
  const size = grid.layout.shape[axis];
  const second = grid.map(axis, 2);
  const margin = pair ? 1 : 0;
  const count = size - 2 * margin;
  const rows = Array.from({ length: count }, (_, i) => rowOf(second, i + margin));
  const operator = new Matrix(rows.map((row) => row.slice(margin, size - margin)));
  const walls = pair && wallsFromInterior(grid.slopeRows(axis), pair);
  if (walls) operator.add(new Matrix(rows.map((row) => [row[0], row[size - 1]])).mmul(walls));

  const basis = eigenbasisOf(operator);
  if (!pair?.some(({ kind, robin }) => kind === 'value' || robin !== 0)) snapConstantMode(basis);
  const onWalls = walls && fillsWalls ? walls.mmul(basis.vectors) : Matrix.zeros(2, count);
  const isWall = (node: number): boolean => node < margin || node >= size - margin;
  return {
    real: basis.real,
    pairs: basis.pairs,
    forward: denseMap(count, size, (mode, node) =>
      isWall(node) ? 0 : basis.inverse.get(mode, node - margin),
    ),
    inverse: denseMap(size, count, (node, mode) =>
      isWall(node) ? onWalls.get(Math.sign(node), mode) : basis.vectors.get(node - margin, mode),
    ),
  };
}
