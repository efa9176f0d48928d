import type { AxisProduct, AxisProductSpec, DenseLineMap, SparseLineMap } from '@nagumo/core';

/** Maps the start of `values`, which it may extend, into `result`. */
type LineRoutine = (values: Float64Array, result: Float64Array) => void;

function denseRoutine({ rows, columns, entries }: DenseLineMap): LineRoutine {
  return (values, result) => {
    for (let i = 0; i < rows; i++) {
      let sum = 0;
      for (let j = 0; j < columns; j++) sum += entries[i * columns + j] * values[j];
      result[i] = sum;
    }
  };
}

function sparseRoutine({ columns, sums, outputs }: SparseLineMap): LineRoutine {
  return (values, result) => {
    for (let s = 0; s < sums.length; s++) {
      const terms = sums[s];
      let sum = 0;
      for (let k = 0; k < terms.length; k++) sum += terms[k].weight * values[terms[k].source];
      values[columns + s] = sum;
    }
    for (let i = 0; i < outputs.length; i++) result[i] = values[outputs[i]];
  };
}

export function createAxisProduct({ shape, axis, map }: AxisProductSpec): AxisProduct {
  const { columns } = map;
  if (shape[axis] !== columns) {
    throw new RangeError(`Axis ${axis} of [${shape.join(', ')}] does not have ${columns} nodes.`);
  }
  const stride = shape.slice(0, axis).reduce((a, b) => a * b, 1);
  const lines = shape.slice(axis + 1).reduce((a, b) => a * b, stride);
  const dense = map.kind === 'dense';
  const rows = dense ? map.rows : map.outputs.length;
  const routine = dense ? denseRoutine(map) : sparseRoutine(map);
  const values = new Float64Array(columns + (dense ? 0 : map.sums.length));
  const result = new Float64Array(rows);

  return {
    apply(input, output) {
      if (input.length < lines * columns || output.length < lines * rows) {
        throw new RangeError(`The product maps ${lines * columns} values to ${lines * rows}.`);
      }
      for (let line = 0; line < lines; line++) {
        const within = line % stride;
        const from = (line - within) * columns + within;
        const to = (line - within) * rows + within;
        for (let j = 0; j < columns; j++) values[j] = input[from + j * stride];
        routine(values, result);
        for (let i = 0; i < rows; i++) output[to + i * stride] = result[i];
      }
    },
  };
}
