import type { LinearGroup } from '../forms/linear-groups.js';

/** Writes the entries of the implicit part of L, given θ for each row. */
export type Weighting = (theta: Float64Array, weighted: Float64Array) => void;

/** ΘL, with Θ diagonal. It is not symmetric, and does not conserve mass. */
export function byNode({ matrix }: LinearGroup): Weighting {
  const { size, rowStarts, values } = matrix;
  return (theta, weighted) => {
    for (let row = 0; row < size; row++) {
      for (let e = rowStarts[row]; e < rowStarts[row + 1]; e++)
        weighted[e] = theta[row] * values[e];
    }
  };
}

/**
 * Weighs each flux Lᵢⱼ(uⱼ − uᵢ) by the larger θ of its two ends. Both ends then see the same flux,
 * so mass is conserved.
 */
export function byEdge(group: LinearGroup): Weighting {
  const { cells, matrix } = group;
  const { size, rowStarts, columns, values } = matrix;
  // For each entry: the row at the edge's far end, and the entry that holds the flux's −uᵢ.
  const farRows = new Int32Array(columns.length);
  const nearEntries = new Int32Array(columns.length);
  for (let row = 0; row < size; row++) {
    const node = row % cells;
    const inRow = columns.subarray(rowStarts[row], rowStarts[row + 1]);
    inRow.forEach((column, k) => {
      const near = inRow.indexOf(column - (column % cells) + node);
      farRows[rowStarts[row] + k] = near < 0 ? row : row - node + (column % cells);
      nearEntries[rowStarts[row] + k] = rowStarts[row] + (near < 0 ? k : near);
    });
  }

  const weighRows = byNode(group);
  return (theta, weighted) => {
    weighRows(theta, weighted);
    for (let row = 0; row < size; row++) {
      for (let e = rowStarts[row]; e < rowStarts[row + 1]; e++) {
        const excess = Math.max(0, theta[farRows[e]] - theta[row]) * values[e];
        weighted[e] += excess;
        weighted[nearEntries[e]] -= excess;
      }
    }
  };
}
