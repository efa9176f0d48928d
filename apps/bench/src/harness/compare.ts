import type { Comparison, Measure, Missing, Peer, Sample } from './benchmark.js';

export interface Timing {
  /** Medians. */
  readonly seconds: number;
  readonly peerSeconds: number;
  /** The least and the greatest ratio within one round. */
  readonly spread: readonly [number, number];
}

export interface Outcome {
  readonly peer: Peer;
  readonly result: Timing | Missing | { readonly disagreement: number };
}

function median(values: readonly number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  const middle = (sorted.length - 1) / 2;
  return (sorted[Math.floor(middle)] + sorted[Math.ceil(middle)]) / 2;
}

/** NaN if the answers are empty, differ in length or hold a NaN. */
function largestDifference(a: ArrayLike<number>, b: ArrayLike<number>): number {
  if (a.length === 0 || a.length !== b.length) return NaN;
  let largest = 0;
  for (let i = 0; i < a.length; i++) largest = Math.max(largest, Math.abs(a[i] - b[i]));
  return largest;
}

/** One peer's times beside Nagumo's, round by round. */
class Tally {
  private readonly ours: number[] = [];
  private readonly theirs: number[] = [];
  private difference = 0;

  constructor(
    readonly measure: Measure,
    readonly rounds = Infinity,
  ) {}

  record(ours: Sample, theirs: Sample, reference = ours): void {
    this.ours.push(ours.seconds);
    this.theirs.push(theirs.seconds);
    const differences = [ours, theirs].map(({ answer }) =>
      largestDifference(answer, reference.answer),
    );
    this.difference = Math.max(this.difference, ...differences);
  }

  result(tolerance: Comparison['tolerance']): Outcome['result'] {
    const agreed = tolerance === 'no answer' || this.difference <= tolerance;
    if (!agreed) return { disagreement: this.difference };
    const ratios = this.ours.map((seconds, round) => seconds / this.theirs[round]);
    return {
      seconds: median(this.ours),
      peerSeconds: median(this.theirs),
      spread: [Math.min(...ratios), Math.max(...ratios)],
    };
  }
}

/** The sides take turns, so that a machine whose speed drifts treats them alike. */
export async function compare(comparison: Comparison, rounds: number): Promise<Outcome[]> {
  const { nagumo, peers, tolerance } = comparison;
  const entries = peers.map(({ measure, rounds: most }) =>
    'missing' in measure ? measure : new Tally(measure, most),
  );
  const tallies = entries.filter((entry) => entry instanceof Tally);
  const reference = await comparison.reference?.();
  const needed = Math.min(rounds, Math.max(0, ...tallies.map((tally) => tally.rounds)));
  for (let round = 0; round < needed; round++) {
    const ours = await nagumo();
    for (const tally of tallies) {
      if (round < tally.rounds) tally.record(ours, await tally.measure(), reference);
    }
  }
  return entries.map((entry, i) => ({
    peer: peers[i],
    result: entry instanceof Tally ? entry.result(tolerance) : entry,
  }));
}
