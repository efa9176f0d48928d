import type { Bins } from '@nagumo/numerics';
import { at } from '../dense/matrix.js';
import { normalShareBelow, type Gaussian } from '../formulas/gaussian.js';

/** A bin's slices are at most this many standard deviations wide. */
const SLICE = 0.02;
const REACH = 8;

function shareBelow(x: number, mean: number, variance: number): number {
  return variance > 0 ? normalShareBelow((x - mean) / Math.sqrt(variance)) : Number(x > mean);
}

const edgeOf = ({ range, count }: Bins, index: number): number =>
  range[0] + ((range[1] - range[0]) * index) / count;

function sharesAlong(bins: Bins, mean: number, variance: number): Float64Array {
  const below = Array.from({ length: bins.count + 1 }, (_, k) =>
    shareBelow(edgeOf(bins, k), mean, variance),
  );
  return Float64Array.from({ length: bins.count }, (_, k) => below[k + 1] - below[k]);
}

/** With two fields, the second's bins are cut into slices, in each of which the first is normal. */
export function gaussianShares(
  { mean, covariance }: Gaussian,
  [x, y]: readonly Bins[],
): Float64Array {
  const varianceOfX = at(covariance, x.field, x.field);
  if (!y) return sharesAlong(x, mean[x.field], varianceOfX);
  const varianceOfY = Math.max(0, at(covariance, y.field, y.field));
  const deviation = Math.sqrt(varianceOfY);
  const slope = varianceOfY > 0 ? at(covariance, x.field, y.field) / varianceOfY : 0;
  const unexplained = varianceOfX - slope * slope * varianceOfY;
  const centre = mean[y.field];

  const shares = new Float64Array(x.count * y.count);
  sharesAlong(y, centre, varianceOfY).forEach((shareOfRow, row) => {
    const low = Math.max(edgeOf(y, row), centre - REACH * deviation);
    const high = Math.min(edgeOf(y, row + 1), centre + REACH * deviation);
    const count = slope === 0 ? 1 : Math.max(1, Math.ceil((high - low) / (SLICE * deviation)));
    const slices: Bins = { ...y, range: [low, Math.max(low, high)], count };
    const weights = count === 1 ? [shareOfRow] : sharesAlong(slices, centre, varianceOfY);
    for (let k = 0; k < count; k++) {
      const conditional = mean[x.field] + slope * (edgeOf(slices, k + 0.5) - centre);
      sharesAlong(x, conditional, unexplained).forEach(
        (share, column) => (shares[row * x.count + column] += weights[k] * share),
      );
    }
  });
  return shares;
}
