import type { CreateContext } from '@nagumo/core';
import type { Levels } from './blocks.js';
import { levelSolver, type LevelSolver } from './level-matrix.js';
import { Level } from './level.js';

const NEWTON_ITERATIONS = 20;
const NEWTON_TOLERANCE = 1e-11;
/** The diagonal of the two-stage L-stable implicit Runge-Kutta method of order 2. */
const SDIRK = 1 - Math.SQRT1_2;

interface Part {
  readonly level: Level;
  readonly solve: LevelSolver;
  readonly residual: Float64Array;
  readonly change: Float64Array;
  /** Where the level's entries lie in a state. */
  readonly entries: Int32Array;
}

/**
 * One of the two blocks: z′ = F(t, z) with the other fields held. Its methods take whole states,
 * and change only the block's own entries. Those that return false have failed to solve.
 */
export class Block {
  /** Where the block's entries lie in a state. */
  readonly entries: Int32Array;
  private readonly parts: readonly Part[];
  private readonly before: Float64Array;
  private readonly after: Float64Array;

  constructor(context: CreateContext, levels: Levels) {
    this.parts = levels.map((fields) => {
      const level = new Level(context, fields);
      const { cells } = level;
      const entries = new Int32Array(fields.length * cells).map(
        (_, i) => fields[Math.floor(i / cells)] * cells + (i % cells),
      );
      const [residual, change] = [0, 1].map(() => new Float64Array(entries.length));
      return { level, solve: levelSolver(context, level), residual, change, entries };
    });
    this.entries = Int32Array.from(this.parts.flatMap(({ entries }) => [...entries]));
    const size = context.problem.fields.length * this.parts[0].level.cells;
    [this.before, this.after] = [0, 1].map(() => new Float64Array(size));
  }

  rate(t: number, state: Float64Array, rate: Float64Array): void {
    for (const { level } of this.parts) {
      level.evaluate(t, state);
      for (let member = 0; member < level.fields.length; member++) {
        rate.set(level.rates[member], level.fields[member] * level.cells);
      }
    }
  }

  /** z ← z + h·rate. */
  forwardEuler(h: number, state: Float64Array, rate: Float64Array): void {
    const { entries } = this;
    for (let e = 0; e < entries.length; e++) state[entries[e]] += h * rate[entries[e]];
  }

  /** z⁺ = z + h F(t, z⁺). It leaves F(t, z⁺) = (z⁺ − z)/h in `rate`, at no cost. */
  backwardEuler(t: number, h: number, state: Float64Array, rate?: Float64Array): boolean {
    const { before, entries } = this;
    before.set(state);
    for (const part of this.parts) if (!this.solvePart(part, t, h, state, before)) return false;
    for (let e = 0; rate && e < entries.length; e++)
      rate[entries[e]] = (state[entries[e]] - before[entries[e]]) / h;
    return true;
  }

  /** The implicit midpoint rule from t to t + h. */
  midpoint(t: number, h: number, state: Float64Array): boolean {
    const { before, entries } = this;
    if (!this.backwardEuler(t + h / 2, h / 2, state)) return false;
    for (let e = 0; e < entries.length; e++)
      state[entries[e]] = 2 * state[entries[e]] - before[entries[e]];
    return true;
  }

  /**
   * The flow from t to t + h: exact for linear gates, and by an L-stable method of order 2 where
   * fields are coupled or nonlinear. Each level sees the earlier ones at their mean over the step.
   */
  flow(t: number, h: number, state: Float64Array): boolean {
    const { before, after } = this;
    before.set(state);
    for (const part of this.parts) {
      const { level, entries } = part;
      if (level.isDiagonal && level.isLinear) this.relax(level, t, h, state);
      else if (!this.sdirk(part, t, h, state)) return false;
      for (const i of entries) {
        after[i] = state[i];
        state[i] = (before[i] + after[i]) / 2;
      }
    }
    for (const i of this.entries) state[i] = after[i];
    return true;
  }

  /** z⁺ = z + h φ₁(hD) F, with the coefficients of the middle of the step. */
  private relax(level: Level, t: number, h: number, state: Float64Array): void {
    level.evaluate(t + h / 2, state);
    for (const { row, values: decay } of level.entries) {
      const start = level.fields[row] * level.cells;
      const rate = level.rates[row];
      for (let i = 0; i < level.cells; i++) {
        state[start + i] += rate[i] * (decay[i] === 0 ? h : Math.expm1(h * decay[i]) / decay[i]);
      }
    }
  }

  private sdirk(part: Part, t: number, h: number, state: Float64Array): boolean {
    const { before, after } = this;
    if (!this.solvePart(part, t + SDIRK * h, SDIRK * h, state, before)) return false;
    for (const i of part.entries)
      after[i] = before[i] + ((1 - SDIRK) / SDIRK) * (state[i] - before[i]);
    return this.solvePart(part, t + h, SDIRK * h, state, after);
  }

  /** z − γF(t, z) = base by Newton's method, of which a linear level needs one step. */
  private solvePart(
    part: Part,
    t: number,
    gamma: number,
    state: Float64Array,
    base: Float64Array,
  ): boolean {
    const { level, residual, change, entries } = part;
    const { cells, rates } = level;
    for (let iteration = 0; iteration < NEWTON_ITERATIONS; iteration++) {
      level.evaluate(t, state);
      for (let member = 0, e = 0; member < rates.length; member++) {
        const rate = rates[member];
        for (let i = 0; i < cells; i++, e++)
          residual[e] = base[entries[e]] - state[entries[e]] + gamma * rate[i];
      }
      if (!part.solve(t, state, gamma, residual, change)) return false;
      for (let e = 0; e < entries.length; e++) state[entries[e]] += change[e];
      if (level.isLinear) return true;

      let largest = 0;
      for (let e = 0; e < entries.length; e++) {
        largest = Math.max(largest, Math.abs(change[e]) / (1 + Math.abs(state[entries[e]])));
      }
      if (largest < NEWTON_TOLERANCE) return true;
    }
    return false;
  }
}
