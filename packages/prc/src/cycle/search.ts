import { dot, maximumNorm } from '@nagumo/numerics/internal';
import { modulus } from '../algebra/matrix.js';
import { entrywiseProduct, entrywiseQuotient, genericVector, plus } from '../algebra/vectors.js';
import type { Dynamics } from '../motion/dynamics.js';
import { Cycle } from './cycle.js';
import {
  equilibriumAt,
  equilibriumNear,
  fastestRate,
  restNear,
  TINY_AMPLITUDE,
} from './equilibrium.js';
import { Extent, Sizes } from './extent.js';
import { Shooting } from './shooting.js';
import type { Aim } from './shot.js';
import { blowsUp, comesToRest, neverRepeats, noCycle, runsAway, slowsDown } from './verdicts.js';
import { watch, type Stretch } from './watch.js';

/** The stretches double from the first to the last of these numbers of steps (Brent 1980). */
const [FIRST_STEPS, LAST_STEPS] = [64, 2 ** 19];
/** A stretch with this many passages would have shown any cycle worth the name. */
const ENOUGH_PASSAGES = 1500;
/** The tolerance of the transient, but at least so many times the problem's own. */
const [ROUGH_TOLERANCE, LEAST_SLACK] = [1e-8, 10];
/** An explicit integrator may take this many steps for a turn before stiffness is suspected. */
const STIFF_STEPS = 2 ** 14;
/** A push off an unstable state, as a share of the fields' sizes. */
const PUSH = 10 * TINY_AMPLITUDE;
const MOST_PUSHES = 6;
/** A stretch lasts at most this many times as long as the last, so a slow approach to rest is seen. */
const LONGER = 1e3;
const ETERNITY = 1e31;
/** A field that grows by this factor will not stop. */
const BOUNDLESS = 1e25;

/** Follows the orbit from the problem's start to the cycle that attracts it. */
class Search {
  private readonly sizes: Sizes;
  private readonly shooting: Shooting;
  private state: Float64Array;
  private heading: Float64Array;
  private scales: Float64Array;
  private pushes = 0;
  /** At the start and after each stretch, the sizes of the fields. */
  private readonly history: number[][] = [];

  constructor(private readonly dynamics: Dynamics) {
    const { field } = dynamics;
    this.sizes = new Sizes(field);
    this.shooting = new Shooting(dynamics, this.sizes);
    this.state = field.initial;
    this.heading = field.rate(this.state);
    this.sizes.update(new Extent(this.state));
    this.scales = this.sizes.ofUnknowns;
    this.history.push(this.sizes.ofFields);
  }

  run(): Cycle {
    const { dynamics, sizes } = this;
    const { field, motion, integration } = dynamics;
    // A linearisation costs as much as this many steps, so a large system first runs as long.
    const worthShooting = Math.min(field.size ** 3 / 8, LAST_STEPS / 8);
    let goodGap = worthShooting > FIRST_STEPS ? 1e-6 : 1e-2;
    const beside = equilibriumNear(field, this.state, this.scales);
    if (beside?.escape) this.leave(beside.state, beside.escape);

    for (let [steps, duration] = [FIRST_STEPS, Infinity]; ;) {
      const { state, heading, scales } = this;
      const isLast = steps >= LAST_STEPS;
      motion.start(state, Math.max(LEAST_SLACK, ROUGH_TOLERANCE / dynamics.tolerance));
      const stretch = watch(dynamics, sizes, {
        state,
        heading,
        scales,
        steps,
        duration,
        goodGap: isLast ? 0 : goodGap,
      });
      this.takeIn(stretch);

      // The start itself may lie on a jump, where a plane makes a poor section.
      const best =
        dynamics.surfaces.count > 0 && state === field.initial ? undefined : stretch.best;
      const pushes = this.pushes;
      if (best && (best.gap < goodGap || steps >= worthShooting)) {
        const cycle = this.tryToClose(best.aim);
        if (cycle) return cycle;
        goodGap = Math.max(1e-6, Math.min(goodGap, best.gap / 10));
      }
      if (!stretch.hasStalled) this.checkForRest(stretch);
      this.checkSteps(stretch);
      integration.fitUnits(sizes.ofFields, this.state);

      const countsInFull = this.pushes === pushes && stretch.duration <= duration;
      if (countsInFull && (isLast || stretch.passages >= ENOUGH_PASSAGES))
        throw this.failure(stretch);
      if (stretch.duration > ETERNITY) throw slowsDown();
      if (countsInFull) steps *= 2;
      duration = LONGER * stretch.duration || Infinity;
    }
  }

  private takeIn({ state, heading, extent }: Stretch): void {
    const { sizes, history } = this;
    [this.state, this.heading] = [state, heading];
    sizes.update(extent);
    this.scales = sizes.scalesFor(extent);
    history.push(sizes.ofFields);
    const runaway = sizes.ofFields.findIndex(
      (size, f) => size > BOUNDLESS * Math.max(1, history[0][f]),
    );
    if (runaway >= 0) throw runsAway(this.dynamics.problem.fields[runaway].name);
  }

  /** If that fails, the search goes on from where the shooting has brought the orbit. */
  private tryToClose(aim: Aim): Cycle | undefined {
    const { dynamics, sizes } = this;
    dynamics.integration.fitUnits(sizes.ofFields, aim.state);
    const { shot, isClosed } = this.shooting.close(aim);
    if (!shot) return undefined;
    [this.state, this.heading, this.scales] = [
      shot.arrival.state,
      shot.arrival.heading,
      shot.scales,
    ];
    if (!isClosed) return undefined;

    const cycle = new Cycle(dynamics, sizes, shot);
    if (cycle.isStable) return cycle;
    dynamics.warn(
      'The start leads onto an unstable cycle, as a symmetric one can. The search went on from beside it.',
    );
    const shake = entrywiseProduct(genericVector(this.state.length), shot.scales);
    this.push(
      this.state,
      shake,
      `an unstable cycle with a multiplier of ${modulus(cycle.multipliers[1]).toPrecision(3)}`,
    );
    return undefined;
  }

  private checkForRest(stretch: Stretch): void {
    const { dynamics, state } = this;
    const sizes = this.sizes.ofUnknowns;
    const rest = restNear(dynamics.field, state, this.sizes.ofPast);
    if (rest) throw comesToRest(dynamics, rest);
    // Beside a conserved quantity Newton's method is lost in rounding, but steps grow without end.
    const isFrozen =
      this.sizes.remainderOf(stretch.extent) < TINY_AMPLITUDE &&
      stretch.duration * fastestRate(dynamics.field, state, sizes) > 1e12;
    const equilibrium = isFrozen
      ? equilibriumAt(dynamics.field, state, sizes)
      : equilibriumNear(dynamics.field, state, sizes);
    if (!equilibrium) return;
    if (!equilibrium.escape) throw comesToRest(dynamics, equilibrium.state);
    // A cycle may pass close by a saddle, and is then left to find its own way out.
    if (this.sizes.amplitudeOf(stretch.extent) > 2 * TINY_AMPLITUDE && !isFrozen) return;
    dynamics.warn(
      `The start leads into an unstable equilibrium at ${dynamics.describe(equilibrium.state)}. ` +
        'The search went on from beside it.',
    );
    this.leave(equilibrium.state, equilibrium.escape);
  }

  /** To the side on which the state already lies. */
  private leave(equilibrium: Float64Array, escape: Float64Array): void {
    const { dynamics } = this;
    const sizes = this.sizes.ofUnknowns;
    const offset = entrywiseQuotient(plus(this.state, -1, equilibrium), sizes);
    const where = `an unstable equilibrium at ${dynamics.describe(equilibrium)}`;
    if (maximumNorm(offset) === 0 && this.history.length === 1) {
      dynamics.warn(`The start is ${where}. The search began beside it.`);
    }
    const noise = this.history.length > 1 ? ROUGH_TOLERANCE : 0;
    const side = dot(offset, entrywiseQuotient(escape, sizes)) < -noise ? -1 : 1;
    this.push(
      equilibrium,
      escape.map((value) => side * value),
      where,
    );
  }

  private push(from: Float64Array, direction: Float64Array, what: string): void {
    if (++this.pushes > MOST_PUSHES) {
      throw noCycle(`The orbit keeps returning to ${what}, and reaches no stable limit cycle.`);
    }
    this.state = plus(from, PUSH, direction);
    this.heading = this.dynamics.field.rate(this.state);
  }

  private checkSteps({ steps, passages, lastStep, duration, hasStalled, extent }: Stretch): void {
    const { dynamics, state, sizes } = this;
    const stiffness = lastStep * fastestRate(dynamics.field, state, sizes.ofUnknowns);
    // At the edge of a root's domain, only steps too short to change anything succeed.
    const isStuck =
      steps > 4 * FIRST_STEPS && stiffness < 1e-3 && sizes.amplitudeOf(extent) < 1e-10;
    if (isStuck) throw blowsUp(dynamics, state);
    const isLaboured = steps >= STIFF_STEPS * Math.max(1, passages);
    const isHeldBack = isLaboured && stiffness > 1;
    if (!isHeldBack && !hasStalled) return;
    const hasChanged = dynamics.integration.stiffen(1e3 * duration || 1, state);
    if (hasStalled && !hasChanged) throw blowsUp(dynamics, state);
  }

  private failure(stretch: Stretch): Error {
    const recent = this.history.slice(-4);
    const keepsGrowing = (f: number): boolean =>
      recent.every((sizes, k) => k === 0 || sizes[f] > 1.3 * recent[k - 1][f]);
    const runaway = this.dynamics.problem.fields.find((_, f) => keepsGrowing(f));
    return runaway ? runsAway(runaway.name) : neverRepeats(this.dynamics, stretch, this.scales);
  }
}

/** Throws a `NagumoError` that says what the orbit does instead, if it reaches no cycle. */
export function searchForCycle(dynamics: Dynamics): Cycle {
  return new Search(dynamics).run();
}
