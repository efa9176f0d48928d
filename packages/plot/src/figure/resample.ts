import type { Range } from './scale.js';

/** Where values are known along one direction of a picture. */
export interface SampleAxis {
  readonly name: string;
  readonly range: Range;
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

/** Applies the weights along the fast index of `lines` lines of values, and makes it the slow one. */
function weighAndTranspose(values: Float64Array, lines: number, along: PixelWeights): Float64Array {
  const { pixels, starts, nodes, weights } = along;
  const length = values.length / lines;
  const result = new Float64Array(pixels * lines);
  for (let line = 0; line < lines; line++) {
    for (let pixel = 0; pixel < pixels; pixel++) {
      let sum = 0;
      for (let k = starts[pixel]; k < starts[pixel + 1]; k++) {
        sum += weights[k] * values[line * length + nodes[k]];
      }
      result[pixel * lines + line] = sum;
    }
  }
  return result;
}

/**
 * From `rows` rows of nodes to rows of pixels, in the same order. NaN marks a node without a value:
 * a pixel is NaN if such nodes have most of its weight, and otherwise draws on the rest alone.
 */
export function resample(
  values: Float64Array,
  rows: number,
  across: PixelWeights,
  up: PixelWeights,
): Float64Array {
  const toPixels = (source: Float64Array): Float64Array =>
    weighAndTranspose(weighAndTranspose(source, rows, across), across.pixels, up);
  if (!values.includes(NaN)) return toPixels(values);

  const present = toPixels(values.map((value) => (Number.isNaN(value) ? 0 : 1)));
  const sums = toPixels(values.map((value) => (Number.isNaN(value) ? 0 : value)));
  return sums.map((sum, pixel) => (present[pixel] < 0.5 ? NaN : sum / present[pixel]));
}
