import type { Expression } from '@nagumo/core';
import { isConstant } from '@nagumo/equations';
import { jacobianOf, type NodalLayout } from '@nagumo/numerics/internal';

export interface PointwiseJacobian {
  /** Entry (i, j) at node k stands at (i·fields + j)·cells + k. */
  readonly entries: Float64Array;
  /** The state must be the backend's. */
  update(t: number, state: Float64Array): void;
}

/** The derivatives of pointwise formulas, one for each field, from one compiled kernel. */
export function pointwiseJacobian(
  layout: NodalLayout,
  formulas: readonly Expression[],
): PointwiseJacobian {
  const { scope, cells, shape } = layout;
  const count = formulas.length;
  const entries = scope.backend.allocate(count * count * cells);
  const writings = jacobianOf({ layout, formulas }).flatMap((derivatives, row) =>
    derivatives.flatMap((formula, column) => {
      if (isConstant(formula, 0) && column !== row) return [];
      return [{ to: entries, offset: (row * count + column) * cells, formula }];
    }),
  );
  return { entries, update: scope.compile(shape, writings) };
}
