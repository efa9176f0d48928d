export function sizeOf(shape: readonly number[]): number {
  return shape.reduce((product, n) => product * n, 1);
}

/** The lines of a dense array along one axis: entry j of a line stands at start + j·stride. */
export interface Lines {
  readonly starts: Int32Array;
  readonly stride: number;
}

export function linesAlong(shape: readonly number[], axis: number): Lines {
  const stride = sizeOf(shape.slice(0, axis));
  const starts = Int32Array.from({ length: sizeOf(shape) / shape[axis] }, (_, line) => {
    const within = line % stride;
    return within + (line - within) * shape[axis];
  });
  return { starts, stride };
}
