// A particle that reaches past a bound stands for the sum of its mirror images between the bounds.
import type { Bounds } from './formulas/walls.js';
import { CENTRE, packed, type Mixture } from './mixture.js';
import { normalDensity, normalShare, REACH, standardised } from './normal.js';

export const UNBOUNDED: Bounds = [-Infinity, Infinity];

export interface Image {
  readonly mean: number;
  /** −1 after an odd number of reflections. */
  readonly sign: number;
}

/** The image of a point that lies between the bounds. */
export function imageInside(x: number, [low, high]: Bounds): Image {
  if (x >= low && x <= high) return { mean: x, sign: 1 };
  if (high === Infinity) return { mean: 2 * low - x, sign: -1 };
  if (low === -Infinity) return { mean: 2 * high - x, sign: -1 };
  const period = 2 * (high - low);
  const height = x - low - period * Math.round((x - low) / period);
  return { mean: low + Math.abs(height), sign: height < 0 ? -1 : 1 };
}

/** Those images of a Gaussian that have weight between the bounds. */
export function imagesOf(mean: number, deviation: number, bounds: Bounds): Image[] {
  const reach = REACH * deviation;
  const first = imageInside(mean, bounds);
  const images = [first];
  // Reflections in the two walls by turns lead ever further away.
  for (const start of [0, 1]) {
    let image = first;
    for (let side = start; Math.abs(bounds[side] - image.mean) < reach; side = 1 - side) {
      image = { mean: 2 * bounds[side] - image.mean, sign: -image.sign };
      images.push(image);
    }
  }
  return images;
}

export interface Spread {
  readonly mean: number;
  readonly variance: number;
}

const clipped = (z: number): number => Math.max(-2 * REACH, Math.min(2 * REACH, z));

/** The weight of a Gaussian between two values, and the moments of that part. */
export function sliceOf(
  mean: number,
  deviation: number,
  from: number,
  to: number,
): Spread & { share: number } {
  const a = clipped(standardised(from, mean, deviation));
  const b = clipped(standardised(to, mean, deviation));
  const share = normalShare(b) - normalShare(a);
  if (!(share > 1e-14)) return { share: 0, mean, variance: 0 };
  const atA = normalDensity(a);
  const atB = normalDensity(b);
  const shift = (atA - atB) / share;
  const variance = Math.max(0, 1 + (a * atA - b * atB) / share - shift ** 2);
  return { share, mean: mean + deviation * shift, variance: deviation ** 2 * variance };
}

export function foldedSpread(mean: number, deviation: number, bounds: Bounds): Spread {
  const images = imagesOf(mean, deviation, bounds);
  const origin = images[0].mean;
  if (images.length === 1) return { mean: origin, variance: deviation ** 2 };
  let offset = 0;
  let square = 0;
  for (const image of images) {
    const slice = sliceOf(image.mean, deviation, ...bounds);
    offset += slice.share * (slice.mean - origin);
    square += slice.share * ((slice.mean - origin) ** 2 + slice.variance);
  }
  return { mean: origin + offset, variance: square - offset ** 2 };
}

/** Replaces each particle whose centre is out of bounds by its image, so that it can merge. */
export function mirrorInside(mixture: Mixture, bounds: readonly (Bounds | undefined)[]): void {
  const { data, size, covariance, dimension } = mixture;
  bounds.forEach((walls, field) => {
    for (let start = 0; walls && start < mixture.count * size; start += size) {
      const x = data[start + CENTRE + field];
      if (x >= walls[0] && x <= walls[1]) continue;
      const { mean, sign } = imageInside(x, walls);
      data[start + CENTRE + field] = mean;
      for (let other = 0; other < dimension; other++) {
        if (other !== field) data[start + covariance + packed(field, other)] *= sign;
      }
    }
  });
}
