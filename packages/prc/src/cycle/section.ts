import { findRoot } from '@nagumo/numerics/internal';
import type { Motion } from '../motion/motion.js';

/** A plane through a point, across a heading. Lengths count in the scales. */
export class Section {
  readonly normal: Float64Array;

  constructor(
    readonly point: Float64Array,
    heading: Float64Array,
    scales: Float64Array,
  ) {
    this.normal = heading.map((value, i) => value / scales[i] / scales[i]);
  }

  /** The share of the last step at which it passed the plane along the heading; NaN if it did not. */
  passage(motion: Motion): number {
    if (!(this.height(motion.from) < 0 && this.height(motion.to) >= 0)) return NaN;
    return findRoot((share) => this.height(motion.within(share)), 0, 1);
  }

  private height(x: Float64Array): number {
    const { point, normal } = this;
    let height = 0;
    for (let i = 0; i < x.length; i++) height += normal[i] * (x[i] - point[i]);
    return height;
  }
}
