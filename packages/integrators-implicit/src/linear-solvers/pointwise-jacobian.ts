import type { Expression } from '@nagumo/core';
import { differentiate, symbolsOf } from '@nagumo/equations';
import type { NodalLayout } from '@nagumo/numerics';
import { dropNonFinite } from './capability.js';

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
  const { problem, scope, cells, shape } = layout;
  const count = problem.fields.length;
  const entries = scope.backend.allocate(count * count * cells);
  const writings = formulas.flatMap((formula, row) => {
    const used = symbolsOf(formula);
    return problem.fields.flatMap(({ name }, column) => {
      if (!used.has(name) && column !== row) return [];
      const offset = (row * count + column) * cells;
      return [{ to: entries, offset, formula: layout.atNodes(differentiate(formula, name)) }];
    });
  });
  const evaluate = scope.compile(shape, writings);
  return {
    entries,
    update(t, state) {
      evaluate(t, state);
      dropNonFinite(entries);
    },
  };
}
