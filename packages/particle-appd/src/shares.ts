// The weight of a mixture in the bins of one or two fields.
import type { Bins } from '@nagumo/numerics';
import type { Bounds } from './formulas/walls.js';
import { imagesOf, sliceOf, UNBOUNDED } from './images.js';
import type { Mixture } from './mixture.js';
import { normalShare, standardised } from './normal.js';

/** A tail of a particle that weighs less than this is left out. */
const NEGLIGIBLE = 1e-8;

/** In standard deviations, from the bound 1 − Φ(z) ≤ exp(−z²/2)/2. */
function reachOf(weight: number): number {
  return Math.sqrt(2 * Math.log(Math.max(1, weight / NEGLIGIBLE)));
}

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

  /** The first bin that reaches above a value, or one earlier in case of rounding. */
  first(from: number): number {
    const bin = Math.floor((from - this.bins.range[0]) / this.width);
    return Math.max(0, Math.min(this.bins.count, bin - 1));
  }

  /** Likewise, one past the last bin that reaches below a value. */
  end(to: number): number {
    const bin = Math.floor((to - this.bins.range[0]) / this.width);
    return Math.max(0, Math.min(this.bins.count, bin + 2));
  }

  /** Adds a Gaussian of this weight to the row of bins that begins at `start`. */
  spread(
    shares: Float64Array,
    start: number,
    weight: number,
    mean: number,
    deviation: number,
  ): void {
    if (this.bounds === UNBOUNDED) return this.spreadImage(shares, start, weight, mean, deviation);
    for (const image of imagesOf(mean, deviation, this.bounds)) {
      this.spreadImage(shares, start, weight, image.mean, deviation);
    }
  }

  private spreadImage(
    shares: Float64Array,
    start: number,
    weight: number,
    mean: number,
    deviation: number,
  ): void {
    const { edges } = this;
    const reach = reachOf(weight) * deviation;
    const first = this.first(mean - reach) | 0;
    const end = this.end(mean + reach) | 0;
    let below = normalShare(standardised(edges[first], mean, deviation));
    for (let bin = first; bin < end; bin++) {
      const next = normalShare(standardised(edges[bin + 1], mean, deviation));
      shares[start + bin] += weight * (next - below);
      below = next;
    }
  }
}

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
  const reach = reachOf(mixture.weight(particle)) * deviation;
  for (const { mean, sign } of imagesOf(mixture.centre(particle, j), deviation, y.bounds)) {
    const end = y.end(mean + reach);
    for (let bin = y.first(mean - reach); bin < end; bin++) {
      const slice = sliceOf(mean, deviation, y.edges[bin], y.edges[bin + 1]);
      const weight = mixture.weight(particle) * slice.share;
      if (weight < NEGLIGIBLE) continue;
      x.spread(
        shares,
        bin * x.bins.count,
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
        0,
        mixture.weight(p),
        mixture.centre(p, field),
        mixture.deviation(p, field),
      );
  }
  return shares;
}
