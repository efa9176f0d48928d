import { NagumoError, rounded } from '@nagumo/core';
import { rankOf } from '../cp/tensor.js';
import type { Block } from './block.js';
import type { Approximation } from './enrichment.js';
import { HOPELESS_ERROR, type SideEvidence } from './evidence.js';
import { limitsOf } from './regrid.js';
import type { Settings } from './settings.js';
import type { Side } from './side.js';
import { keepsMass } from './walls.js';

/** The share of the start that the box may leave out. */
const MOST_LOST = 1e-3;

/** The objective holds squares of the mass, which must not underflow. */
const LEAST_MASS = 1e-100;

const percent = (share: number): string => `${rounded(100 * share)}%`;

/** Warns, once of each kind, of the errors that are left after each window, and stops a hopeless run. */
export class Diagnosis {
  private readonly given = new Map<string, string>();

  constructor(
    private readonly settings: Settings,
    private readonly warn: (message: string) => void,
  ) {}

  check({ approximation, sides, lostAtStart, error, reached }: Block): void {
    if (!approximation) return;
    const who = sides.map(({ name }) => name).join(', ');
    if (!keepsMass(sides) && approximation.history.some(({ mass }) => mass < LEAST_MASS)) {
      const when = Number.isFinite(reached) ? ` by t = ${rounded(reached, 4)}` : '';
      throw new NagumoError('computation', `The mass within the bounds has vanished${when}.`, {
        remedy:
          this.settings.form === 'weak'
            ? 'End the run sooner, or check that the data in "boundary" keep the density positive.'
            : 'Use tensor-form: weak, which can follow a small mass.',
      });
    }
    if (lostAtStart > MOST_LOST) {
      this.once(
        'start',
        `The box leaves out ${percent(lostAtStart)} of the start of ${who}. Give a wider box.`,
      );
    }
    this.checkMoments(who, approximation);
    sides.forEach((side, mode) =>
      this.checkSide(side, approximation.sides[mode], approximation.change),
    );
    if (error <= HOPELESS_ERROR || this.settings.rank !== undefined) return;
    const remedy = keepsMass(sides)
      ? [...this.given.values()].join(' ') || 'Use monte-carlo.'
      : 'Check that the data in "boundary" keep it positive, and raise box-nodes or tensor-rank.';
    throw new NagumoError(
      'computation',
      `The tensor finds no density of ${who} that can be trusted.`,
      {
        remedy,
      },
    );
  }

  private checkMoments(who: string, { change, timeTail, tensor }: Approximation): void {
    const { tolerance } = this.settings;
    if (change > tolerance) {
      this.once(
        'rank',
        `The moments of ${who} have not settled at rank ${rankOf(tensor)}: the last ranks moved them by ` +
          `${percent(change)} of their scale. Raise tensor-rank, or compare with monte-carlo.`,
      );
    }
    if (timeTail > Math.max(tolerance, change)) {
      this.once(
        'time',
        `The time nodes miss about ${percent(timeTail)} of the moments of ${who}. ` +
          'Raise time-nodes, or shorten the windows with longest-step.',
      );
    }
  }

  /** What lies below the `noise` of too low a rank is not the side's fault. */
  private checkSide({ name, axis }: Side, { ripple, spills }: SideEvidence, noise: number): void {
    const limits = limitsOf(this.settings);
    if (ripple > Math.max(limits.ripple, noise)) {
      this.once(
        'nodes',
        `The density of ${name} is too sharp for ${axis.nodes.length} nodes, so it has ripples ` +
          `of about ${percent(ripple)} of its peak. Raise box-nodes.`,
      );
    }
    const end = spills.findIndex((spill) => spill > Math.max(limits.spill, noise, ripple));
    if (end < 0) return;
    const remedy = this.settings.stationary
      ? 'Give a wider box, if there is a stationary density.'
      : 'Give a wider box.';
    this.once(
      'box',
      `The box is too tight: the density reaches the wall ${name} = ${rounded(axis.range[end], 3)}. ${remedy}`,
    );
  }

  private once(kind: string, message: string): void {
    if (!this.given.has(kind)) this.warn(message);
    this.given.set(kind, message);
  }
}
