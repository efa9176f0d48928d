// Walls at which the problem's `boundary` prescribes the density, or its outward derivative.
import type { WallCondition } from '@nagumo/core';
import type { Part } from '../cp/part.js';
import type { Tensor } from '../cp/tensor.js';
import { diagonal, fromRows, product, rowOf, rowProducts, type Matrix } from '../dense/matrix.js';
import type { SampledProduct } from '../formulas/sample.js';
import type { Side } from './side.js';

export interface Wall<Term> {
  readonly field: string;
  /** 0 is the lower bound, and 1 the upper. */
  readonly end: number;
  readonly kind: WallCondition['kind'];
  /** A sum of products in the other fields and time. It is empty for zero. */
  readonly data: readonly Term[];
}

/** A variable of the tensor, and the rows by which a misfit along it is measured. */
export interface Measure {
  readonly name: string;
  readonly rows: Matrix;
}

/** Whether a side has the wall at its low and at its high end. Otherwise a bound reflects. */
export const prescribedEnds = ({ boundary }: Side): boolean[] =>
  [boundary?.min, boundary?.max].map((condition) => condition !== undefined);

export const keepsMass = (sides: readonly Side[]): boolean =>
  !sides.some((side) => prescribedEnds(side).includes(true));

/** Zeroes the nodes on prescribed walls, where the data take the place of the equation. */
export function offWalls(side: Side): Matrix {
  const [low, high] = prescribedEnds(side);
  const kept = side.axis.nodes.map(() => 1);
  if (low) kept[0] = 0;
  if (high) kept[kept.length - 1] = 0;
  return diagonal(kept);
}

export function withoutWalls(density: Tensor, sides: readonly Side[]): Tensor {
  return density.map((factors, mode) => product(factors, offWalls(sides[mode])));
}

/** The row that takes the value or the outward derivative at the wall. */
function wallRow({ end, kind }: Wall<unknown>, { axis }: Side): Float64Array {
  if (kind === 'value') return axis.cardinals(axis.range[end]);
  if (end === 1) return rowOf(axis.derivative, axis.nodes.length - 1);
  return rowOf(axis.derivative, 0).map((entry) => -entry);
}

/** weight·|M·U − data|² on one wall: (34) of Sun and Kumar, with a right side. */
export function wallPart(
  wall: Wall<SampledProduct>,
  side: Side,
  measures: readonly Measure[],
  weight: number,
): Part {
  const { field, data } = wall;
  const matrices = measures.map(({ name, rows }) =>
    name === field ? fromRows([wallRow(wall, side)]) : rows,
  );
  const terms = [{ coefficient: 1, matrices }];
  if (data.length === 0) return { weight, terms };

  const target = measures.map(({ name, rows }) => {
    if (name === field) return fromRows(data.map(({ coefficient }) => [coefficient]));
    const one = new Float64Array(rows.columns).fill(1);
    return rowProducts(fromRows(data.map(({ factors }) => factors.get(name) ?? one)), rows);
  });
  return { weight, terms, target };
}

/** Each of the walls that belong to a side, with that side. */
export function wallsOn<Term>(
  sides: readonly Side[],
  walls: readonly Wall<Term>[],
): { wall: Wall<Term>; side: Side }[] {
  return sides.flatMap((side) =>
    walls.filter(({ field }) => field === side.name).map((wall) => ({ wall, side })),
  );
}
