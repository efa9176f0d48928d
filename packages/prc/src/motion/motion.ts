import { findRoot } from '@nagumo/numerics/internal';
import { distance, plus } from '../algebra/vectors.js';
import type { Integration } from './integration.js';
import type { Crossing, Surfaces } from './surfaces.js';

/** Where in a step the surfaces are looked for. */
const LOOKOUTS = [1 / 4, 1 / 2, 3 / 4, 1];
/** The relative distance at which a state lies clearly on one side of a surface. */
const CLEARANCE = 1e-13;
/** So many crossings in a row, each this near to the last, mean that they will never end. */
const [MOST_CLOSE_CROSSINGS, CLOSE] = [200, 1e-6];
/** Only an orbit at rest, or one that runs away, takes steps as long as this. */
const LONGEST_STEP = 1e30;

/** An orbit, step by step. A step that meets a surface ends on it. */
export class Motion {
  /** The ends of the last step. */
  from: Float64Array;
  to: Float64Array;
  length = 0;
  /** What happened at the end of the last step, if anything. */
  crossing: Crossing | undefined;
  private slack = 1;
  private readonly inside: Float64Array;
  private early: Float64Array;
  private late: Float64Array;
  private sinceReset = 0;
  private closeCrossings = 0;
  private lastLanding: Float64Array | undefined;

  constructor(
    private readonly integration: Integration,
    private readonly surfaces: Surfaces,
    size: number,
  ) {
    [this.from, this.to, this.inside] = [0, 1, 2].map(() => new Float64Array(size));
    [this.early, this.late] = [0, 1].map(() => new Float64Array(surfaces.count));
  }

  /** Where the next step begins. */
  get state(): Float64Array {
    return this.crossing?.after ?? this.to;
  }

  start(x: Float64Array, slack: number): void {
    this.slack = slack;
    this.sinceReset = this.closeCrossings = 0;
    this.resume(x);
  }

  /** False if no step succeeds. The state is then the last one reached. */
  step(longest = LONGEST_STEP): boolean {
    if (this.crossing) {
      // Where the motion is very simple, one step might otherwise span all from reset to reset.
      if (this.crossing.firings.length > 0) {
        longest = Math.min(longest, this.sinceReset / 8 || longest);
        this.sinceReset = 0;
      }
      this.resume(this.crossing.after);
    }
    const spare = this.from;
    this.from = this.to;
    this.to = spare;
    this.length = this.integration.step(longest, this.to);
    if (Number.isNaN(this.length)) return false;
    if (this.surfaces.count > 0) this.stopAtFirstSurface();
    this.sinceReset += this.length;
    return true;
  }

  /** The state at a share of the last step. By default the result is valid until the next call. */
  within(share: number, into: Float64Array = this.inside): Float64Array {
    if (share === 0 || share === 1) into.set(share === 0 ? this.from : this.to);
    else this.integration.interpolate(share * this.length, into);
    return into;
  }

  private resume(x: Float64Array): void {
    this.to.set(x);
    this.crossing = undefined;
    this.integration.start(x, this.slack);
    this.surfaces.measure(x, this.early);
  }

  private stopAtFirstSurface(): void {
    const { surfaces } = this;
    for (const share of LOOKOUTS) {
      surfaces.measure(this.within(share), this.late);
      let [first, earliest] = [-1, Infinity];
      for (let k = 0; k < surfaces.count; k++) {
        if (!surfaces.isCrossed(k, this.early, this.late)) continue;
        const margin = (s: number): number => surfaces.measure(this.within(s))[k];
        const root = findRoot(margin, share - LOOKOUTS[0], share);
        if (root < earliest) [first, earliest] = [k, root];
      }
      if (first >= 0) return this.stopAt(first, earliest, share);
      [this.early, this.late] = [this.late, this.early];
    }
  }

  /** The root lies in the quarter of the step that ends at `lookout`. */
  private stopAt(surface: number, root: number, lookout: number): void {
    const { surfaces } = this;
    const point = this.within(root).slice();
    const chord = plus(this.within(lookout).slice(), -1, this.within(lookout - LOOKOUTS[0]));
    const sizes = point.map((value, i) => Math.abs(value) + Math.abs(chord[i]) || 1);
    const reach = distance(plus(point, 1, chord), point, sizes);
    let [before, beyond]: Float64Array[] = [point, point];
    for (let share = CLEARANCE / reach; share < Infinity; share *= 8) {
      [before, beyond] = [plus(point, -share, chord), plus(point, share, chord)];
      const isClear = surfaces.isCrossed(
        surface,
        surfaces.measure(before),
        surfaces.measure(beyond),
      );
      if (isClear || share * reach > CLOSE) break;
    }
    const isClose = this.lastLanding && distance(point, this.lastLanding, sizes) < CLOSE;
    this.closeCrossings = isClose ? this.closeCrossings + 1 : 0;
    if (this.closeCrossings > MOST_CLOSE_CROSSINGS) throw surfaces.pileUp(surface);

    this.to.set(before);
    this.length *= root;
    this.crossing = surfaces.cross(surface, before, beyond);
    this.lastLanding = this.crossing.after;
  }
}
