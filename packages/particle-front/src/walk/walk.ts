// The gradient random walk (Mascagni 1995, section 2). The gradient v = w_x obeys
// v_t = ν v_xx + f′(w) v: its particles diffuse, and grow at the rate f′ of the mass behind them.
import { defineCapability, NagumoError, rounded, type Backend } from '@nagumo/core';
import { Random } from '@nagumo/numerics/internal';
import { positionOf } from '../curve.js';
import type { Front, ReactionKernel } from '../front.js';
import type { Walkers } from './walkers.js';

export interface WalkSettings {
  readonly walkers: number;
  /** Particles divide and die, or their masses change as in the variant of Chorin and Ghoniem. */
  readonly growth: 'branching' | 'mass';
  readonly seed: number;
}

/** Branching may leave this many times the first number. */
export const capacityOf = ({ walkers, growth }: WalkSettings): number =>
  growth === 'mass' ? walkers : 2 * walkers;

export class Walk {
  /**
   * Walkers keep direction·x as their position, and w is summed in that direction. An error of the
   * total mass disturbs the state at the far end, so the sum starts from an unstable one if there is one.
   */
  readonly direction: number;
  /** w = anchor + rise·(the mass so far). */
  private readonly anchor: number;
  private readonly rise: number;
  private readonly reaction: ReactionKernel;
  private readonly random = new Random(0);
  private readonly moved: Float64Array;
  private readonly order: Int32Array;

  constructor(
    private readonly front: Front,
    private readonly settings: WalkSettings,
    backend: Backend,
  ) {
    const { growthRates, data } = front;
    const [low, high] = data.bounds;
    this.direction = growthRates[growthRates.length - 1] > Math.max(0, growthRates[0]) ? -1 : 1;
    this.anchor = this.direction > 0 ? low : high;
    this.rise = this.direction * (high - low);
    const capacity = capacityOf(settings);
    this.reaction = front.compileReaction(backend, capacity + 1);
    this.moved = new Float64Array(capacity);
    this.order = new Int32Array(capacity);
  }

  /** Each walker starts at the middle of its own part of the rise. */
  initialise(walkers: Walkers): void {
    const count = (walkers.count = this.settings.walkers);
    walkers.stepsTaken = 0;
    walkers.masses.fill(1 / count);
    for (let j = 0; j < count; j++) {
      const level = this.anchor + (this.rise * (j + 0.5)) / count;
      walkers.positions[j] = this.direction * positionOf(this.front.data, level);
    }
    walkers.positions.subarray(0, count).sort(); // at a jump they differ by rounding
  }

  /** w and f(w) before each walker, and after the last. They are valid until the next call. */
  levelsOf({ masses, count }: Walkers): Pick<ReactionKernel, 'values' | 'rates'> {
    const { values } = this.reaction;
    values[0] = this.anchor;
    for (let j = 0; j < count; j++) values[j + 1] = values[j] + this.rise * masses[j];
    this.reaction.run();
    return this.reaction;
  }

  /**
   * Diffuses, sorts and reacts. For f′ it takes the difference quotient over a walker's own rise, so
   * that a jump in f acts too.
   */
  step(t: number, h: number, from: Walkers, to: Walkers): void {
    this.random.restart(this.settings.seed, from.stepsTaken);
    this.diffuse(h, from, to);
    to.stepsTaken = from.stepsTaken + 1;

    const { rates } = this.levelsOf(to);
    const { moved, random, rise } = this;
    const { positions, masses, count } = to;
    const branches = this.settings.growth === 'branching';
    let placed = 0;
    for (let j = 0; j < count; j++) {
      const gain = (h * (rates[j + 1] - rates[j])) / rise;
      if (!branches) {
        masses[j] = Math.max(0, masses[j] + gain);
        positions[placed++] = moved[j];
        continue;
      }
      // With the probability h|f′| there are two copies, or none.
      const copies = Math.floor(1 + gain / masses[j] + random.uniform());
      if (!(placed + copies <= positions.length)) throw lostMass(t, 'doubled');
      for (let copy = 0; copy < copies; copy++) positions[placed++] = moved[j];
    }
    if (placed === 0) throw lostMass(t, 'fallen to 0');
    to.count = placed;
  }

  /** Leaves the new positions, in order, in `moved`, and the masses that go with them in `to`. */
  private diffuse(h: number, from: Walkers, to: Walkers): void {
    const count = (to.count = from.count);
    const deviation = Math.sqrt(2 * this.front.diffusivity * h);
    const moved = this.moved.subarray(0, count);
    this.random.fillNormal(moved);
    for (let j = 0; j < count; j++) moved[j] = from.positions[j] + deviation * moved[j];
    if (this.settings.growth === 'mass') {
      const { order } = this;
      for (let j = 0; j < count; j++) order[j] = j;
      order.sort((j, k) => moved[j] - moved[k]);
      for (let j = 0; j < count; j++) to.masses[j] = from.masses[order[j]];
    } else {
      to.masses.set(from.masses);
    }
    moved.sort();
  }
}

function lostMass(t: number, what: string): NagumoError {
  const message = `By t = ${rounded(t, 4)} the number of walkers has ${what}, though it should stay about the same.`;
  return new NagumoError('computation', message, { remedy: 'Use more walkers, or a smaller dt.' });
}

export interface WalkFacts {
  /** The least and the greatest f′ on the front. */
  readonly growthRange: readonly [number, number];
}

export const gradientWalk = defineCapability<Walk, WalkFacts>(
  'gradient-walk',
  "the walkers of a front's gradient",
);
