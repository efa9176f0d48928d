// Mascagni (1995), eq. 11. A particle that stays at its level of w has the velocity −w_t/w_x:
//
//     x_i′ = ν (1/h_{i−1} − 1/h_i) − f_i (h_{i−1} + h_i)/2δ,
//
// with the gaps h_i = x_{i+1} − x_i and the spacing δ of the levels.
import type { Backend } from '@nagumo/core';
import type { End } from '../ends.js';
import type { Front, ReactionKernel } from '../front.js';
import { endRow } from './end-rows.js';
import type { Ladder } from './ladder.js';
import type { Tridiagonal } from './tridiagonal.js';

export class Motion {
  private readonly reaction: ReactionKernel;
  private tabulated = { lowest: NaN, spacing: NaN, count: NaN };

  constructor(
    private readonly front: Front,
    backend: Backend,
    capacity: number,
  ) {
    this.reaction = front.compileReaction(backend, capacity);
  }

  velocities(t: number, ladder: Ladder, result: Float64Array): void {
    const { x, count, spacing } = ladder;
    const { diffusivity, ends } = this.front;
    const f = this.ratesAt(ladder);
    for (let i = 1; i < count - 1; i++) {
      const before = x[i] - x[i - 1];
      const after = x[i + 1] - x[i];
      result[i] =
        diffusivity * (1 / before - 1 / after) - (f[i] * (before + after)) / (2 * spacing);
    }
    for (const end of ends) {
      const i = ladder.outermost(end);
      const { spread, stretch } = endRow(end, t, ladder);
      result[i] = end.inward * diffusivity * spread.value - f[i] * stretch.value;
    }
  }

  /** The derivatives of the velocities by the positions (eq. 25). */
  jacobian(t: number, ladder: Ladder, matrix: Tridiagonal): void {
    const { x, count, spacing } = ladder;
    const { diffusivity, ends } = this.front;
    const { below, diagonal, above } = matrix;
    const f = this.ratesAt(ladder);
    for (let i = 1; i < count - 1; i++) {
      const drift = f[i] / (2 * spacing);
      below[i] = diffusivity / (x[i] - x[i - 1]) ** 2 + drift;
      above[i] = diffusivity / (x[i + 1] - x[i]) ** 2 - drift;
      diagonal[i] = -below[i] - above[i];
    }
    for (const end of ends) {
      this.setEndRow(end, t, ladder, matrix, diffusivity, f[ladder.outermost(end)]);
    }
  }

  /**
   * What Picard's iteration treats implicitly (eq. 23): the diffusion K_i (x_{i−1} − 2x_i + x_{i+1})
   * with K_i = ν/(h_{i−1} h_i) held fixed. The row of an open end lags altogether.
   */
  frozenDiffusion(t: number, ladder: Ladder, matrix: Tridiagonal): void {
    const { x, count } = ladder;
    const { diffusivity, ends } = this.front;
    const { below, diagonal, above } = matrix;
    for (let i = 1; i < count - 1; i++) {
      below[i] = above[i] = diffusivity / ((x[i] - x[i - 1]) * (x[i + 1] - x[i]));
      diagonal[i] = -2 * below[i];
    }
    for (const end of ends) {
      this.setEndRow(end, t, ladder, matrix, end.kind === 'open' ? 0 : diffusivity, 0);
    }
  }

  private setEndRow(
    end: End,
    t: number,
    ladder: Ladder,
    matrix: Tridiagonal,
    diffusivity: number,
    rate: number,
  ): void {
    const { spread, stretch } = endRow(end, t, ladder);
    // The particle's inward velocity, by each gap. Moving inwards widens one and narrows the other.
    const byOuter = diffusivity * spread.byOuter - end.inward * rate * stretch.byOuter;
    const byInner = diffusivity * spread.byInner - end.inward * rate * stretch.byInner;
    const i = ladder.outermost(end);
    matrix.diagonal[i] = byOuter - byInner;
    matrix.below[i] = end.inward > 0 ? 0 : byInner;
    matrix.above[i] = end.inward > 0 ? byInner : 0;
  }

  /** The f_i, which change only when the levels do. */
  private ratesAt(ladder: Ladder): Float64Array {
    const { lowest, spacing, count } = ladder;
    const { reaction, tabulated } = this;
    if (lowest !== tabulated.lowest || spacing !== tabulated.spacing || count > tabulated.count) {
      for (let i = 0; i < count; i++) reaction.values[i] = ladder.levelOf(i);
      reaction.run();
      this.tabulated = { lowest, spacing, count };
    }
    return reaction.rates;
  }
}
