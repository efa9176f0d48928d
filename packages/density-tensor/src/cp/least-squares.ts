import { euclideanNorm } from '@nagumo/numerics/internal';
import { addScaled, copyOf, fromRows, rowsOf, zeros, type Matrix } from '../dense/matrix.js';
import type { ModeSolver } from './mode-system.js';
import { CachedPart, type Part } from './part.js';
import { scaleTerms, type Tensor, type Work } from './tensor.js';

/** Gives every factor the length 1, except in the last mode, which takes the scale. */
function normalised(tensor: Tensor): Tensor {
  let last = tensor[tensor.length - 1];
  const others = tensor.slice(0, -1).map((factors) => {
    const lengths = Float64Array.from(rowsOf(factors), (row) => euclideanNorm(row) || 1);
    const reciprocals = lengths.map((length) => 1 / length);
    last = scaleTerms(last, lengths);
    return scaleTerms(factors, reciprocals);
  });
  return [...others, last];
}

/** Minimises a sum of parts over the CP tensors of a given rank, one mode at a time. */
export class AlternatingLeastSquares {
  readonly objectiveAtZero: number;
  private readonly parts: CachedPart[];
  private factors: Matrix[] = [];
  /** How far past a sweep's result to try next, in units of that sweep's change. */
  private reach = 0.5;

  constructor(
    parts: readonly Part[],
    private readonly solveMode: ModeSolver,
  ) {
    this.parts = parts.map((part) => new CachedPart(part));
    this.objectiveAtZero = this.parts.reduce((sum, part) => sum + part.valueAtZero, 0);
  }

  get tensor(): Tensor {
    return [...this.factors];
  }

  get rank(): number {
    return this.factors[0]?.rows ?? 0;
  }

  /** Cancellation limits it to about 1e-16 of its value at zero. */
  objective(): number {
    return this.parts.reduce((sum, part) => sum + part.value(), 0);
  }

  /** Adds terms. Their last factors start at zero, so the tensor's value stays as it is. */
  enrich(terms: Tensor): void {
    const joined = terms.map((added, mode) => {
      const kept = this.rank > 0 ? rowsOf(this.factors[mode]) : [];
      const isLast = mode === terms.length - 1;
      return fromRows([...kept, ...rowsOf(isLast ? zeros(added.rows, added.columns) : added)]);
    });
    this.moveTo(normalised(joined));
  }

  /** Solves for each mode in turn, starting with the last. */
  *sweep(): Work<void> {
    for (let mode = this.factors.length - 1; mode >= 0; mode--) {
      const present = this.factors[mode];
      const rightSide = zeros(present.rows, present.columns);
      for (const part of this.parts) part.addRightSide(mode, rightSide);
      const couplings = this.parts.flatMap((part) => part.couplings(mode));
      this.setMode(mode, this.solveMode({ couplings, rightSide }, present));
      yield;
    }
  }

  /**
   * Sweeps, each followed by a step further in the same direction if that lowers the objective.
   * This crosses the long flat valleys in which plain sweeps crawl.
   */
  *acceleratedSweeps(count: number): Work<void> {
    let before: Tensor | undefined;
    for (let sweep = 0; sweep < count; sweep++) {
      yield* this.sweep();
      const swept = this.tensor;
      if (before) this.tryBeyond(before, swept);
      before = swept;
    }
  }

  private tryBeyond(before: Tensor, after: Tensor): void {
    const reached = this.objective();
    const beyond = after.map((factors, mode) => {
      const moved = copyOf(factors);
      addScaled(moved.values, this.reach, factors.values);
      addScaled(moved.values, -this.reach, before[mode].values);
      return moved;
    });
    this.moveTo(beyond);
    const isBetter = this.objective() < reached;
    this.reach = isBetter ? Math.min(1, 1.2 * this.reach) : Math.max(0.2, this.reach / 1.5);
    if (!isBetter) this.moveTo(after);
  }

  private moveTo(tensor: Tensor): void {
    tensor.forEach((factors, mode) => this.setMode(mode, factors));
  }

  private setMode(mode: number, factors: Matrix): void {
    this.factors[mode] = factors;
    for (const part of this.parts) part.refresh(mode, factors);
  }
}
