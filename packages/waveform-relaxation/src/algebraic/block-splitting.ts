import type { NonlinearSystem, Splitting } from '@nagumo/numerics';
import { DenseLU } from '@nagumo/numerics/internal';
import { membership, seesNew, type Blocks, type SplittingKind } from '../blocks.js';
import { jacobianOf } from './differences.js';

/** The point at which the equations of one group are evaluated. */
type PointOf = (group: number) => Float64Array;

const areEqual = (a: Float64Array, b: Float64Array): boolean => a.every((v, i) => v === b[i]);

/** Equations in groups, whose Jacobian in the new values is block diagonal or block triangular. */
class Stage {
  readonly groupOf: readonly number[];
  private readonly positions: number[] = [];
  private readonly solvers: { lu: DenseLU; local: Float64Array }[];
  private readonly values: Float64Array;

  constructor(
    private readonly system: Required<Pick<NonlinearSystem, 'size' | 'residual' | 'jacobian'>>,
    private readonly kind: SplittingKind,
    private readonly groups: Blocks,
  ) {
    this.groupOf = membership(groups);
    for (const members of groups) members.forEach((unknown, i) => (this.positions[unknown] = i));
    this.solvers = groups.map(({ length }) => ({
      lu: new DenseLU(length),
      local: new Float64Array(length),
    }));
    this.values = new Float64Array(system.size);
  }

  /** Overwrites those entries of the point that the group sees new. */
  renew(group: number, point: Float64Array, fresh: Float64Array): Float64Array {
    for (let i = 0; i < point.length; i++) {
      if (seesNew(this.kind, group, this.groupOf[i])) point[i] = fresh[i];
    }
    return point;
  }

  /** Where all groups see one point, one evaluation serves them all. */
  evaluate(at: Float64Array | PointOf, result: Float64Array): void {
    if (typeof at !== 'function') return this.system.residual(at, result);
    this.groups.forEach((members, group) => {
      this.system.residual(at(group), this.values);
      for (const row of members) result[row] = this.values[row];
    });
  }

  /** Forward substitution, group by group. */
  solve(at: Float64Array | PointOf, r: Float64Array): boolean {
    const { system, groupOf, positions } = this;
    const common = typeof at === 'function' ? undefined : system.jacobian(at);
    return this.groups.every((members, group) => {
      const { rowStarts, columns, values } = common ?? system.jacobian((at as PointOf)(group));
      const { lu, local } = this.solvers[group];
      lu.entries.fill(0);
      members.forEach((row, i) => {
        local[i] = r[row];
        for (let e = rowStarts[row]; e < rowStarts[row + 1]; e++) {
          const column = columns[e];
          if (groupOf[column] === group) lu.entries[i * lu.size + positions[column]] = values[e];
          else if (seesNew(this.kind, group, groupOf[column])) local[i] -= values[e] * r[column];
        }
      });
      if (!lu.factor()) return false;
      lu.solve(local);
      members.forEach((row, i) => (r[row] = local[i]));
      return true;
    });
  }
}

/**
 * Jacobi or Gauss-Seidel by blocks in the outer stage, and by points in the inner one. A step from
 * y = x takes one Jacobian, and work in proportion to its entries.
 */
export function blockSplitting(
  system: NonlinearSystem,
  kind: SplittingKind,
  blocks: Blocks,
): Splitting {
  const { size } = system;
  const functions = { size, residual: system.residual.bind(system), jacobian: jacobianOf(system) };
  const order = blocks.flat();
  const points = order.map((unknown) => [unknown]);
  const [outer, inner] = [blocks, points].map((groups) => new Stage(functions, kind, groups));
  const point = new Float64Array(size);

  function outerPoint(block: number, x: Float64Array, y: Float64Array): Float64Array {
    point.set(x);
    return outer.renew(block, point, y);
  }
  const outerPoints = (x: Float64Array, y: Float64Array): Float64Array | PointOf =>
    areEqual(x, y) ? x : (block) => outerPoint(block, x, y);
  const innerPoints = (
    x: Float64Array,
    y: Float64Array,
    z: Float64Array,
  ): Float64Array | PointOf =>
    areEqual(x, y) && areEqual(x, z)
      ? x
      : (rank) => inner.renew(rank, outerPoint(outer.groupOf[order[rank]], x, y), z);

  return {
    outer: (x, y, result) => outer.evaluate(outerPoints(x, y), result),
    solveOuter: (x, y, r) => outer.solve(outerPoints(x, y), r),
    inner: (x, y, z, result) => inner.evaluate(innerPoints(x, y, z), result),
    solveInner: (x, y, z, r) => inner.solve(innerPoints(x, y, z), r),
  };
}
