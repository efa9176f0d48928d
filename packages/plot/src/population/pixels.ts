import type { Range } from '../figure/scale.js';
import { createResampler, pixelWeights, resampleRow, type SampleAxis } from '../figure/resample.js';
import type { Size } from '../figure/axes.js';
import { centresOf, type DrawnMarginal } from './frame.js';

/** A marginal's bins with an empty one beyond each end, seen through a wider range. */
function paddedAxis(marginal: DrawnMarginal, axis: number, range: Range): SampleAxis {
  const centres = centresOf(marginal, axis);
  const spacing = centres[1] - centres[0];
  const nodes = [centres[0] - spacing, ...centres, centres[centres.length - 1] + spacing];
  return { name: marginal.fields[axis], range, nodes };
}

/** Scales in place, so that the peak is 1. A method that approximates the density may dip below 0. */
function relativeToPeak(values: Float64Array): Float64Array {
  let peak = Number.MIN_VALUE;
  for (let k = 0; k < values.length; k++) if (values[k] > peak) peak = values[k];
  for (let k = 0; k < values.length; k++) values[k] = values[k] > 0 ? values[k] / peak : 0;
  return values;
}

export function lineOfPixels(marginal: DrawnMarginal, range: Range, count: number): Float64Array {
  const pixels = new Float64Array(count);
  resampleRow(
    Float64Array.of(0, ...marginal.density, 0),
    pixelWeights(paddedAxis(marginal, 0, range), count),
    pixels,
  );
  return relativeToPeak(pixels);
}

export function planeOfPixels(
  marginal: DrawnMarginal,
  ranges: readonly Range[],
  size: Size,
): Float64Array {
  const [columns, rows] = marginal.shape;
  const padded = new Float64Array((columns + 2) * (rows + 2));
  for (let row = 0; row < rows; row++) {
    padded.set(
      marginal.density.subarray(row * columns, (row + 1) * columns),
      (row + 1) * (columns + 2) + 1,
    );
  }
  const [x, y] = ranges.map((range, axis) => paddedAxis(marginal, axis, range));
  return relativeToPeak(createResampler(x, y, size)(padded));
}
