import { isAdaptive, NagumoError, rounded, toleranceOf, type Memory } from '@nagumo/core';
import type { CreateContext, Stepper } from '@nagumo/core';
import { scaledError } from '@nagumo/numerics';
import { levelParticles, type LevelParticles } from './capability.js';
import type { Ladder } from './ladder.js';
import { Tridiagonal } from './tridiagonal.js';

/** Forward Euler, or backward Euler with one of two iterations. */
export type LevelScheme = 'euler' | 'picard' | 'newton';

const MOST_ITERATIONS = { picard: 200, newton: 50 };
const MOST_HALVINGS = 30;
/** An iteration ends when no particle moves by more than this share of the front's width. */
const CONVERGED = 1e-11;

const BACKWARD_REMEDY = 'Use a smaller dt, or leave it out.';
const failures: Record<LevelScheme, { what: string; remedy: string }> = {
  euler: {
    what: 'the particles crossed',
    remedy: 'Forward Euler needs dt below (the least gap)²/2D: use a smaller one, or front-newton.',
  },
  picard: {
    what: "Picard's iteration did not converge",
    remedy: 'Use a smaller dt, or front-newton.',
  },
  newton: { what: "Newton's iteration did not converge", remedy: BACKWARD_REMEDY },
};

export class LevelStepper implements Stepper {
  private readonly particles: LevelParticles;
  private readonly current: Ladder;
  /** The current particles, without those that leave in the step. */
  private readonly base: Ladder;
  private readonly next: Ladder;
  private readonly matrix: Tridiagonal;
  private readonly velocities: Float64Array;
  private readonly correction: Float64Array;
  /** The times of the last attempt, if it succeeded. */
  private from = NaN;
  private to = NaN;
  private iterations = 0;
  private solves = 0;

  constructor(
    private readonly context: CreateContext,
    private readonly scheme: LevelScheme,
  ) {
    this.particles = context.get(levelParticles);
    this.current = this.particles.createLadder();
    this.base = this.particles.createLadder();
    this.next = this.particles.createLadder();
    const capacity = this.current.x.length;
    this.matrix = new Tridiagonal(capacity);
    this.velocities = new Float64Array(capacity);
    this.correction = new Float64Array(capacity);
  }

  start(_: number, state: Float64Array): void {
    this.current.read(state);
  }

  attempt(t: number, h: number): number {
    const adapts = isAdaptive(this.context.problem);
    this.to = NaN;
    this.base.copy(this.current);
    const hasParticles = this.particles.walls.release(t, h, this.base);
    this.next.copy(this.base);
    if (hasParticles && this.advance(t, h)) {
      this.from = t;
      this.to = t + h;
      return adapts ? this.errorOf(t, h) : 0;
    }
    if (adapts) return NaN;
    const { what, remedy } = hasParticles
      ? failures[this.scheme]
      : { what: 'all particles left through the walls', remedy: BACKWARD_REMEDY };
    const message = `In the step from t = ${rounded(t, 6)}, ${what}.`;
    throw new NagumoError('computation', message, { remedy });
  }

  accept(): void {
    if (Number.isNaN(this.to)) return;
    const { walls } = this.particles;
    this.current.copy(this.next);
    walls.inspect(this.to, this.current, this.from);
    walls.admit(this.to, this.current);
    if (this.solves > 0) this.context.report('iterations per step', this.iterations / this.solves);
  }

  read(state: Float64Array): void {
    this.current.write(state);
  }

  remember(memory: Memory): void {
    const { iterations, solves } = this;
    Object.assign(this, memory.keep({ iterations, solves }));
  }

  private advance(t: number, h: number): boolean {
    if (this.scheme !== 'euler') return this.solve(t + h, h, this.scheme);
    this.particles.motion.velocities(t, this.base, this.velocities);
    return this.move(this.velocities, h);
  }

  /** Solves x = xⁿ + hF(t, x) by corrections (I − hA)⁻¹(xⁿ + hF − x), with the iteration's own A. */
  private solve(t: number, h: number, scheme: 'picard' | 'newton'): boolean {
    const { base, next, matrix, velocities, correction } = this;
    const { motion, walls } = this.particles;
    this.solves++;
    for (let iteration = 0; iteration < MOST_ITERATIONS[scheme]; iteration++) {
      this.iterations++;
      motion.velocities(t, next, velocities);
      if (scheme === 'newton') motion.jacobian(t, next, matrix);
      else motion.frozenDiffusion(t, next, matrix);
      for (let i = 0; i < next.count; i++)
        correction[i] = base.x[i] + h * velocities[i] - next.x[i];
      if (!matrix.solveShifted(h, next.count, correction)) return false;

      const breached = walls.breachedBy(correction, next);
      if (breached) {
        base.extend(breached, -1);
        next.extend(breached, -1);
        iteration--; // the same again, without that particle
        continue;
      }
      if (!(scheme === 'newton' ? this.moveDamped() : this.move(correction, 1))) return false;
      if (this.hasConverged()) return true;
    }
    return false;
  }

  /** Whether the particles are still in order afterwards. */
  private move(direction: Float64Array, factor: number): boolean {
    const { x, count } = this.next;
    for (let i = 0; i < count; i++) x[i] += factor * direction[i];
    return this.next.isOrdered(this.particles.ends);
  }

  /** Takes the correction, and then half of what is left of it back until no particles cross. */
  private moveDamped(): boolean {
    if (this.move(this.correction, 1)) return true;
    for (let halvings = 1; halvings <= MOST_HALVINGS; halvings++) {
      if (this.move(this.correction, -(2 ** -halvings))) return true;
    }
    return false;
  }

  private hasConverged(): boolean {
    const { x, count } = this.next;
    const rounding = 16 * Number.EPSILON * (Math.abs(x[0]) + Math.abs(x[count - 1]));
    const limit = CONVERGED * (x[count - 1] - x[0]) + rounding;
    for (let i = 0; i < count; i++) if (!(Math.abs(this.correction[i]) <= limit)) return false;
    return true;
  }

  /** h/2 times the change of the velocities. An implicit step damps its stiff part, and so does this. */
  private errorOf(t: number, h: number): number {
    const { base, next, velocities, correction: error } = this;
    const { motion } = this.particles;
    const { count } = next;
    motion.velocities(t, base, velocities);
    motion.velocities(t + h, next, error);
    for (let i = 0; i < count; i++) error[i] = (h / 2) * (error[i] - velocities[i]);
    if (this.scheme !== 'euler') this.matrix.solveShifted(h, count, error);
    return scaledError(error.subarray(0, count), next.x, toleranceOf(this.context.problem));
  }
}
