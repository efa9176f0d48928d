/** Compressed rows: row i holds the entries rowStarts[i] … rowStarts[i + 1] − 1, by column. */
export interface SparseMatrix {
  readonly size: number;
  readonly rowStarts: Int32Array;
  readonly columns: Int32Array;
  readonly values: Float64Array;
}

export function multiplySparse(
  { size, rowStarts, columns, values }: SparseMatrix,
  vector: Float64Array,
  result: Float64Array,
): void {
  for (let row = 0; row < size; row++) {
    let sum = 0;
    for (let e = rowStarts[row]; e < rowStarts[row + 1]; e++) sum += values[e] * vector[columns[e]];
    result[row] = sum;
  }
}
