import { space, type CreateContext } from '@nagumo/core';
import { jacobianProduct } from './jacobian-product.js';

export interface DenseJacobian {
  /** Row by row, in the order of a state. */
  readonly entries: Float64Array;
  update(t: number, state: Float64Array): void;
}

/** Needs `restatement`. Each column takes one product. */
export function denseJacobian(context: CreateContext): DenseJacobian {
  const { size } = context.get(space);
  const jacobian = jacobianProduct(context);
  const entries = new Float64Array(size * size);
  const [unit, column] = [0, 1].map(() => new Float64Array(size));
  return {
    entries,
    update(t, state) {
      jacobian.moveTo(t, state);
      for (let j = 0; j < size; j++) {
        unit[j] = 1;
        jacobian.multiply(unit, column);
        unit[j] = 0;
        for (let i = 0; i < size; i++) entries[i * size + j] = column[i];
      }
    },
  };
}
