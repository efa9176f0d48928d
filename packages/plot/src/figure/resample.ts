import type { Size } from './axes.js';
import type { Range } from './scale.js';

/** One direction of a picture. */
export interface Extent {
  readonly name: string;
  readonly range: Range;
}

/** Where values are known along it. */
export interface SampleAxis extends Extent {
  /** Increasing, at any spacing. */
  readonly nodes: ArrayLike<number>;
  readonly periodic?: boolean;
  /** Each pixel shows the nearest node, where interpolation would suggest more than is known. */
  readonly stepped?: boolean;
}

/** Pixel p is the sum of weights[k]·values[nodes[k]] over starts[p] ≤ k < starts[p + 1]. */
export interface PixelWeights {
  readonly pixels: number;
  readonly starts: Int32Array;
  readonly nodes: Int32Array;
  readonly weights: Float64Array;
}

type Term = readonly [node: number, weight: number];

/** Linear interpolation at a position between the nodes `above` − 1 and `above`. */
function interpolationTerms(axis: SampleAxis, position: number, above: number): Term[] {
  const { nodes, range } = axis;
  const last = nodes.length - 1;
  if (!axis.periodic && (above === 0 || above > last)) return [[Math.min(above, last), 1]];
  const period = range[1] - range[0];
  const [lower, from] = above === 0 ? [last, nodes[last] - period] : [above - 1, nodes[above - 1]];
  const [upper, to] = above > last ? [0, nodes[0] + period] : [above, nodes[above]];
  const share = (position - from) / (to - from);
  if (axis.stepped) return [[share < 0.5 ? lower : upper, 1]];
  return [
    [lower, 1 - share],
    [upper, share],
  ];
}

/** A pixel that holds several nodes takes their mean, so that fine patterns do not alias. */
export function pixelWeights(axis: SampleAxis, pixels: number): PixelWeights {
  const { nodes, range } = axis;
  const positionOf = (pixel: number): number => range[0] + ((range[1] - range[0]) * pixel) / pixels;
  const terms: Term[] = [];
  const starts = new Int32Array(pixels + 1);
  let next = 0;
  for (let pixel = 0; pixel < pixels; pixel++) {
    const first = next;
    const centre = positionOf(pixel + 0.5);
    while (next < nodes.length && nodes[next] < centre) next++;
    const above = next;
    while (next < nodes.length && nodes[next] < positionOf(pixel + 1)) next++;
    if (next - first < 2) terms.push(...interpolationTerms(axis, centre, above));
    else for (let node = first; node < next; node++) terms.push([node, 1 / (next - first)]);
    starts[pixel + 1] = terms.length;
  }
  return {
    pixels,
    starts,
    nodes: Int32Array.from(terms, ([node]) => node),
    weights: Float64Array.from(terms, ([, weight]) => weight),
  };
}

/** From one row of nodes to one row of pixels. */
export function resampleRow(values: Float64Array, across: PixelWeights, into: Float64Array): void {
  const { pixels, starts, nodes, weights } = across;
  for (let pixel = 0; pixel < pixels; pixel++) {
    let sum = 0;
    for (let k = starts[pixel]; k < starts[pixel + 1]; k++) sum += weights[k] * values[nodes[k]];
    into[pixel] = sum;
  }
}

function addMultiple(sum: Float64Array, weight: number, row: Float64Array): void {
  for (let index = 0; index < sum.length; index++) sum[index] += weight * row[index];
}

/** From rows that are as wide as the picture already, to all rows of pixels. */
export function resampleColumns(
  rows: readonly Float64Array[],
  { pixels, starts, nodes, weights }: PixelWeights,
  into: Float64Array,
): void {
  const width = into.length / pixels;
  for (let pixel = 0; pixel < pixels; pixel++) {
    const sum = into.subarray(pixel * width, (pixel + 1) * width).fill(0);
    for (let k = starts[pixel]; k < starts[pixel + 1]; k++) {
      addMultiple(sum, weights[k], rows[nodes[k]]);
    }
  }
}

/**
 * Gives a function from values at nodes to values at pixels, both with x fastest. Its result is
 * valid until the next call. NaN marks a node without a value: a pixel is NaN if such nodes have
 * most of its weight, and otherwise draws on the rest alone.
 */
export function createResampler(
  x: SampleAxis,
  y: SampleAxis,
  { width, height }: Size,
): (values: Float64Array) => Float64Array {
  const [across, up] = [pixelWeights(x, width), pixelWeights(y, height)];
  const rows = Array.from(y.nodes, () => new Float64Array(width));
  const pixels = new Float64Array(width * height);

  function resample(values: Float64Array): Float64Array {
    rows.forEach((row, index) => resampleRow(values.subarray(index * x.nodes.length), across, row));
    resampleColumns(rows, up, pixels);
    return pixels;
  }

  return (values) => {
    if (!values.includes(NaN)) return resample(values);
    const present = resample(values.map((value) => (Number.isNaN(value) ? 0 : 1))).slice();
    resample(values.map((value) => (Number.isNaN(value) ? 0 : value)));
    for (let pixel = 0; pixel < pixels.length; pixel++) {
      pixels[pixel] = present[pixel] < 0.5 ? NaN : pixels[pixel] / present[pixel];
    }
    return pixels;
  };
}
