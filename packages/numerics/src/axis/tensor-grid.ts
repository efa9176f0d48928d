import type { AxisProduct, Expression, LineMap } from '@nagumo/core';
import type { RestatedProblem } from '../forms/capabilities.js';
import { NodalLayout } from '../space/nodal-layout.js';
import type { Scope } from '../space/scope.js';
import { rowOf, significantTerms } from './line-maps.js';
import { LineProgram } from './line-program.js';
import type { AxisScheme } from './scheme.js';

/** The slopes on an axis's two walls, split by where the values come from. */
export interface WallSlopes {
  /** [side][side′]: the weight of the value on wall side′. */
  readonly fromWalls: readonly (readonly number[])[];
  /** Gives the interior nodes' share, in an array with two entries along the axis. */
  readonly fromInterior: AxisProduct;
}

/** Keeps the first result for each key. */
export function remembered<Key, Value>(known: Map<Key, Value>, key: Key, make: () => Value): Value {
  const value = known.get(key) ?? make();
  known.set(key, value);
  return value;
}

/** The product of one scheme for each axis, with its operators built as they are asked for. */
export class TensorGrid {
  readonly layout: NodalLayout;
  private readonly maps = new Map<string, LineMap>();
  private readonly products = new Map<string, AxisProduct>();
  private readonly slopes = new Map<string, WallSlopes>();
  private readonly views = new WeakMap<Float64Array, Float64Array[]>();

  constructor(
    readonly problem: RestatedProblem,
    readonly schemes: readonly AxisScheme[],
    readonly scope: Scope,
  ) {
    const axes = problem.axes.map(({ name, range, walls }, axis) => {
      const { nodes, weights } = schemes[axis];
      return { name, range, periodic: !walls, nodes, weights };
    });
    this.layout = new NodalLayout(problem, { axes }, scope);
  }

  map(axis: number, order: 1 | 2): LineMap {
    return remembered(this.maps, `${axis}:${order}`, () => this.schemes[axis].derivative(order));
  }

  derivative(axis: number, order: 1 | 2): AxisProduct {
    return remembered(this.products, `${axis}:${order}`, () =>
      this.along(axis, this.map(axis, order)),
    );
  }

  /** The rows of the first derivative on the lower and the upper wall. */
  slopeRows(axis: number): Float64Array[] {
    return [0, this.layout.shape[axis] - 1].map((node) => rowOf(this.map(axis, 1), node));
  }

  wallSlopes(axis: number): WallSlopes {
    return remembered(this.slopes, `${axis}`, () => {
      const last = this.layout.shape[axis] - 1;
      const rows = this.slopeRows(axis);
      const interior = rows.map((row) => significantTerms(row.with(0, 0).with(last, 0)));
      return {
        fromWalls: rows.map((row) => [row[0], row[last]]),
        fromInterior: this.along(axis, new LineProgram(last + 1).mapOf(interior)),
      };
    });
  }

  /** A field's part of an array, as a view that is made once. */
  part(values: Float64Array, field: number): Float64Array {
    let parts = this.views.get(values);
    if (!parts) this.views.set(values, (parts = []));
    return (parts[field] ??= this.layout.part(values, field));
  }

  /** Evaluates a formula for each field of one state into another. */
  eachField(formulaOf: (field: number) => Expression): ReturnType<NodalLayout['compile']> {
    return this.layout.compile({ formulas: this.problem.fields.map((_, f) => formulaOf(f)) });
  }

  private along(axis: number, map: LineMap): AxisProduct {
    return this.scope.backend.axisProduct({ shape: this.layout.shape, axis, map });
  }
}
