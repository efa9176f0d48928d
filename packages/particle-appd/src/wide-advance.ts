import type { Advance } from './advance.js';
import type { Mixture } from './mixture.js';

const LANES_PER_THREAD = 256;
/** One cache line more, so that the rows of a batch do not compete for the same cache sets. */
const PADDING = 8;

/**
 * Moves a large mixture in batches so wide that a backend shares them among its threads. Lanes are
 * independent, so the width changes no result.
 */
export class WideAdvance {
  private readonly lanes: number;
  private readonly narrow: Advance;
  private wide?: Advance;

  constructor(
    private readonly advanceOn: (lanes?: number) => Advance,
    threads: number,
  ) {
    this.lanes = threads > 1 ? threads * LANES_PER_THREAD + PADDING : Infinity;
    this.narrow = advanceOn();
  }

  run(mixture: Mixture, time: number, span: number): void {
    const { lanes, narrow } = this;
    if (mixture.count < 2 * lanes) return narrow.run(mixture, time, span);

    // Empty lanes cost as much as full ones, so the slowest particles start again in a narrow batch.
    const wide = (this.wide ??= this.advanceOn(lanes));
    wide.run(mixture, time, span, undefined, lanes / 4);
    narrow.run(mixture, time, span, wide.stragglers);
  }
}
