import type { Expression } from '@nagumo/core';
import { divide, isConstant, multiply, subtract } from '@nagumo/equations';

export interface Elimination {
  readonly solution: readonly Expression[];
  readonly determinant: Expression;
}

/** Beyond this many updates of entries, a kernel takes longer to compile than it is likely to save. */
const MOST_UPDATES = 600;

/**
 * Gaussian elimination on formulas, without row exchanges, so that a kernel can run it at all
 * nodes alike. Entries that are 0 cost nothing. Undefined if the formulas would be too long.
 */
export function eliminate(
  matrix: readonly (readonly Expression[])[],
  rightSide: readonly Expression[],
): Elimination | undefined {
  const size = matrix.length;
  const rows = matrix.map((row, i) => [...row, rightSide[i]]);
  const reciprocals: Expression[] = [];
  let updates = 0;
  for (const [k, pivotRow] of rows.entries()) {
    reciprocals.push(divide(1, pivotRow[k]));
    for (const row of rows.slice(k + 1)) {
      if (isConstant(row[k], 0)) continue;
      const multiplier = multiply(row[k], reciprocals[k]);
      for (let j = k + 1; j <= size; j++) {
        if (isConstant(pivotRow[j], 0)) continue;
        if (++updates > MOST_UPDATES) return undefined;
        row[j] = subtract(row[j], multiply(multiplier, pivotRow[j]));
      }
    }
  }

  const solution: Expression[] = [];
  for (let i = size - 1; i >= 0; i--) {
    let sum = rows[i][size];
    for (let j = i + 1; j < size; j++) sum = subtract(sum, multiply(rows[i][j], solution[j]));
    solution[i] = multiply(sum, reciprocals[i]);
  }
  return { solution, determinant: multiply(...rows.map((row, i) => row[i])) };
}
