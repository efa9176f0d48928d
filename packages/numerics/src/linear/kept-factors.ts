import type { ShiftedSolver } from './shifted-system.js';

/** Solves (I − γA)x = b, and factors again only when γ or A has changed. */
export class KeptFactors {
  private gamma = NaN;

  constructor(private readonly solver: ShiftedSolver) {}

  /** A has changed. */
  forget(): void {
    this.gamma = NaN;
  }

  /** False if the factorisation or the solve fails. */
  solve(gamma: number, b: Float64Array, x: Float64Array): boolean {
    if (gamma !== this.gamma) this.gamma = this.solver.factor(gamma) ? gamma : NaN;
    return gamma === this.gamma && this.solver.solve(b, x);
  }
}
