import type { DenseLineMap, LineMap, LineTerm, SparseLineMap } from '@nagumo/core';
import { maximumNorm } from '../linear/vectors.js';

export function denseMap(
  rows: number,
  columns: number,
  entry: (i: number, j: number) => number,
): DenseLineMap {
  const entries = new Float64Array(rows * columns);
  for (let i = 0; i < rows; i++) {
    for (let j = 0; j < columns; j++) entries[i * columns + j] = entry(i, j);
  }
  return { kind: 'dense', rows, columns, entries };
}

/** The weight of each input in a combination of values, found by passing the sums backwards. */
export function weightsOnInput(
  { columns, sums }: Pick<SparseLineMap, 'columns' | 'sums'>,
  combination: readonly LineTerm[],
): Float64Array {
  const weights = new Float64Array(columns + sums.length);
  for (const { source, weight } of combination) weights[source] += weight;
  for (let s = sums.length - 1; s >= 0; s--) {
    const factor = weights[columns + s];
    if (factor === 0) continue;
    for (const { source, weight } of sums[s]) weights[source] += factor * weight;
  }
  return weights.slice(0, columns);
}

export function rowOf(map: LineMap, row: number): Float64Array {
  if (map.kind === 'sparse') return weightsOnInput(map, [{ source: map.outputs[row], weight: 1 }]);
  return map.entries.subarray(row * map.columns, (row + 1) * map.columns);
}

/** The weights that rounding would not lose beside the largest. */
export function significantTerms(weights: Float64Array): LineTerm[] {
  const least = 1e-18 * maximumNorm(weights);
  const terms: LineTerm[] = [];
  weights.forEach((weight, source) => {
    if (Math.abs(weight) > least) terms.push({ source, weight });
  });
  return terms;
}
