import { rounded } from '@nagumo/core';
import { BucketMerge } from './bucket-merge.js';
import { DivergenceMerge } from './divergence-merge.js';
import type { Dynamics } from './dynamics.js';
import { LoopSplitTest } from './loops/split-test.js';
import type { Mixture } from './mixture.js';
import type { Settings } from './settings.js';
import { KernelSplitTest, type SplitTest } from './split-test.js';
import { DEEPEST_SPLIT, SPLIT_RULES, splitAll } from './split.js';

/** Lighter particles are dropped. */
const LIGHTEST = 1e-8;
/** One whose children would be dropped stays whole. */
const LIGHTEST_SPLIT = 10 * LIGHTEST;
/** The depth limits only one step's splits, so it matters only if it holds this much weight. */
const NOTABLE_WEIGHT = 0.01;

/** Merging ends with a round that leaves this share of the particles. */
const SETTLED = 0.93;

/** Keeps the mixture as fine as the equations need, and no finer: splits, merges and prunes. */
export class Resolution {
  /** The weight that a limit kept from splitting in the latest step. */
  unsplit = 0;
  private readonly test: SplitTest;
  private readonly merger: BucketMerge | DivergenceMerge;
  /** Widens the merge's tolerance while the cap binds, which makes room for the splits that matter. */
  private slack = 1;
  private readonly reported = new Set<string>();

  constructor(
    dynamics: Dynamics,
    private readonly settings: Settings,
    duration: number,
    private readonly warn: (message: string) => void,
  ) {
    const Test = dynamics.usesLoops ? LoopSplitTest : KernelSplitTest;
    this.test = new Test(dynamics, {
      axes: settings['split-axes'],
      tolerance: settings['split-tolerance'],
      weighs: settings['split-test'] === 'weighted',
      duration,
    });
    const guard = settings['merge-rule'] === 'guarded-buckets' ? this.test : undefined;
    this.merger =
      settings['merge-rule'] === 'divergence'
        ? new DivergenceMerge(dynamics, settings['merge-tolerance'])
        : new BucketMerge(dynamics.scales, settings['merge-tolerance'], guard);
  }

  refine(mixture: Mixture, time: number, span: number): void {
    this.test.expect(span);
    const particles = this.settings['particle-limit'];
    const rule = SPLIT_RULES[this.settings['split-rule']];
    const limits = { particles, lightest: LIGHTEST_SPLIT };
    const { byCount, byDepth } = splitAll(mixture, this.test, rule, limits, time);
    this.unsplit = byCount + byDepth;
    this.slack = byCount > 0 ? Math.min(1e6, 1.5 * this.slack) : Math.max(1, this.slack / 1.1);
    if (byCount > 0) {
      this.report(
        `The cap of ${particles} particles`,
        time,
        'Raise particle-limit or split-tolerance.',
      );
    }
    if (byDepth > NOTABLE_WEIGHT) {
      this.report(
        `The limit of ${DEEPEST_SPLIT} splits in a row`,
        time,
        'Use a smaller dt, or raise split-tolerance.',
      );
    }
  }

  coarsen(mixture: Mixture, time: number): void {
    for (let round = 0; round < this.merger.rounds; round++) {
      const before = mixture.count;
      this.merger.run(mixture, time, this.slack);
      mixture.prune(LIGHTEST);
      if (round > 0 && mixture.count > SETTLED * before) return;
    }
  }

  private report(limit: string, time: number, remedy: string): void {
    if (this.reported.has(limit)) return;
    this.reported.add(limit);
    this.warn(
      `${limit} was first reached at t = ${rounded(time)}, so the result is coarser than asked. ${remedy}`,
    );
  }
}
