// The weight of a mixture in the bins of one or two fields.
import type { Bins } from '@nagumo/numerics';
import type { Bounds } from './formulas/walls.js';
import { imagesOf, sliceOf, UNBOUNDED } from './images.js';
import type { Mixture } from './mixture.js';
import { normalShare, REACH, standardised } from './normal.js';

/** Bins whose edges are cut off at the field's bounds. */
class Axis {
  readonly edges: Float64Array;
  private readonly width: number;

  constructor(
    readonly bins: Bins,
    readonly bounds: Bounds,
  ) {
    const { range, count } = bins;
    this.width = (range[1] - range[0]) / count;
    // The upper bound itself belongs to the bin that holds it.
    const top = bounds[1] + 4 * Number.EPSILON * (Math.abs(bounds[1]) + this.width);
    this.edges = new Float64Array(count + 1).map((_, k) =>
      Math.max(bounds[0], Math.min(top, range[0] + k * this.width)),
    );
  }

  /** The first bin in which a Gaussian may have weight. */
  first(mean: number, deviation: number): number {
    return Math.max(
      0,
      Math.floor((mean - REACH * deviation - this.bins.range[0]) / this.width) - 1,
    );
  }

  /** One past the last. */
  end(mean: number, deviation: number): number {
    const bin = Math.floor((mean + REACH * deviation - this.bins.range[0]) / this.width);
    return Math.min(this.bins.count, bin + 2);
  }

  /** Adds a Gaussian of this weight to a row of bins. */
  spread(row: Float64Array, weight: number, mean: number, deviation: number): void {
    for (const image of imagesOf(mean, deviation, this.bounds)) {
      const [first, end] = [this.first(image.mean, deviation), this.end(image.mean, deviation)];
      let below = normalShare(standardised(this.edges[first], image.mean, deviation));
      for (let bin = first; bin < end; bin++) {
        const next = normalShare(standardised(this.edges[bin + 1], image.mean, deviation));
        row[bin] += weight * (next - below);
        below = next;
      }
    }
  }
}

/** Slices of a particle that weigh less than this are left out. */
const NEGLIGIBLE = 1e-11;

/** Within one bin of y, a particle's x is taken as the Gaussian of the same mean and variance. */
function spreadOverPlane(
  shares: Float64Array,
  mixture: Mixture,
  particle: number,
  x: Axis,
  y: Axis,
): void {
  const [i, j] = [x.bins.field, y.bins.field];
  const deviation = mixture.deviation(particle, j);
  const covariance = mixture.covarianceOf(particle, i, j);
  const slope = deviation > 0 ? covariance / deviation ** 2 : 0;
  const unexplained = Math.max(0, mixture.covarianceOf(particle, i, i) - slope * covariance);
  for (const { mean, sign } of imagesOf(mixture.centre(particle, j), deviation, y.bounds)) {
    for (let bin = y.first(mean, deviation); bin < y.end(mean, deviation); bin++) {
      const slice = sliceOf(mean, deviation, y.edges[bin], y.edges[bin + 1]);
      const weight = mixture.weight(particle) * slice.share;
      if (weight < NEGLIGIBLE) continue;
      x.spread(
        shares.subarray(bin * x.bins.count),
        weight,
        mixture.centre(particle, i) + sign * slope * (slice.mean - mean),
        Math.sqrt(unexplained + slope ** 2 * slice.variance),
      );
    }
  }
}

export function sharesOf(
  mixture: Mixture,
  bounds: readonly (Bounds | undefined)[],
  bins: readonly Bins[],
): Float64Array {
  const axes = bins.map((along) => new Axis(along, bounds[along.field] ?? UNBOUNDED));
  const shares = new Float64Array(bins.reduce((cells, { count }) => cells * count, 1));
  const { field } = bins[0];
  for (let p = 0; p < mixture.count; p++) {
    if (axes.length > 1) spreadOverPlane(shares, mixture, p, axes[0], axes[1]);
    else
      axes[0].spread(
        shares,
        mixture.weight(p),
        mixture.centre(p, field),
        mixture.deviation(p, field),
      );
  }
  return shares;
}
