import { positionOf, type Curve } from '../curve.js';
import type { End } from '../ends.js';

/** How the rise of a front is cut into levels. */
export interface Division {
  readonly parts: number;
  /** Levels lie at the middles of the parts, rather than between them. */
  readonly halfLevels: boolean;
}

export const particlesOf = ({ parts, halfLevels }: Division): number =>
  halfLevels ? parts : parts - 1;

/** The entries that follow the positions in a state whose levels can change. */
export const LEVEL_ENTRIES = 3;

/** Particles at equally spaced levels: w = lowest + i·spacing at x[i], for i below `count`. */
export class Ladder {
  count = 0;
  lowest = 0;
  spacing = 0;

  constructor(public x: Float64Array) {}

  levelOf(i: number): number {
    return this.lowest + i * this.spacing;
  }

  /** The index of the particle that is nearest to an end. */
  outermost({ inward }: End): number {
    return inward > 0 ? 0 : this.count - 1;
  }

  /** Cuts the rise of a curve between two values into levels afresh. */
  place(curve: Curve, [low, high]: readonly number[], division: Division): void {
    this.count = particlesOf(division);
    this.spacing = (high - low) / division.parts;
    this.lowest = low + (division.halfLevels ? 0.5 : 1) * this.spacing;
    for (let i = 0; i < this.count; i++) this.x[i] = positionOf(curve, this.levelOf(i));
  }

  /** Adds so many levels at an end, whose positions are still to be set; or removes them. */
  extend({ inward }: End, added: number): void {
    if (inward > 0) {
      this.x.copyWithin(Math.max(added, 0), Math.max(-added, 0), this.count);
      this.lowest -= added * this.spacing;
    }
    this.count += added;
  }

  copy(other: Ladder): void {
    this.x.set(other.x);
    this.count = other.count;
    this.lowest = other.lowest;
    this.spacing = other.spacing;
  }

  /** A state holds the positions; if it is longer, the count and the levels follow them. */
  write(state: Float64Array): void {
    state.set(this.x);
    if (state.length > this.x.length) {
      state.set([this.count, this.lowest, this.spacing], this.x.length);
    }
  }

  read(state: Float64Array): void {
    this.x.set(state.subarray(0, this.x.length));
    if (state.length > this.x.length) {
      [this.count, this.lowest, this.spacing] = state.subarray(this.x.length);
    }
  }

  /** Whether the particles are in order, and between the walls. */
  isOrdered(ends: readonly End[]): boolean {
    const { x, count } = this;
    for (let i = 1; i < count; i++) if (!(x[i] > x[i - 1])) return false;
    return ends.every((end) => this.outerGap(end) > 0);
  }

  /** From the outermost particle to the wall. */
  outerGap(end: End): number {
    if (end.kind === 'open') return Infinity;
    return end.inward * (this.x[this.outermost(end)] - end.position);
  }

  /** From the outermost particle to the next. */
  innerGap(end: End): number {
    const i = this.outermost(end);
    return end.inward * (this.x[i + end.inward] - this.x[i]);
  }
}
