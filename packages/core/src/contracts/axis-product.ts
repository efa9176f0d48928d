/** Entry (i, j) stands at i·columns + j. */
export interface DenseLineMap {
  readonly kind: 'dense';
  readonly rows: number;
  readonly columns: number;
  readonly entries: Float64Array;
}

/** weight·values[source] */
export interface LineTerm {
  readonly source: number;
  readonly weight: number;
}

/**
 * A matrix as a list of short sums, which can hold banded products and factored solves alike.
 * Values 0 … columns − 1 are the input. Each sum appends one value; it has at least one term,
 * and reads earlier values only.
 */
export interface SparseLineMap {
  readonly kind: 'sparse';
  readonly columns: number;
  readonly sums: readonly (readonly LineTerm[])[];
  /** For each row, the value that it is. */
  readonly outputs: readonly number[];
}

/** A linear map of the values on one grid line. */
export type LineMap = DenseLineMap | SparseLineMap;

export interface AxisProductSpec {
  /** Of the input: dense, with the first axis fastest. Its size along `axis` is the map's columns. */
  readonly shape: readonly number[];
  readonly axis: number;
  readonly map: LineMap;
}

/** Applies one map to every line along an axis. The output has the map's rows along that axis. */
export interface AxisProduct {
  /** The arrays are the backend's, or subarrays, and must not overlap. Short ones are refused. */
  apply(input: Float64Array, output: Float64Array): void;
}
