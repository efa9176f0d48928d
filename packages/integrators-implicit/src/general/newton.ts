import { isAdaptive, space, toleranceOf, type CreateContext, type Memory } from '@nagumo/core';
import { linearSolver, type LinearSolver } from '../linear-solvers/capability.js';
import { ErrorScales } from './error-scales.js';
import type { StageEquations } from './stage-equations.js';

/** The error left in the stages, as a share of the tolerance. */
const GOAL = 0.01;
/** Fixed steps without a tolerance are solved to GOAL times this. */
const FIXED_STEP_TOLERANCE = 1e-12;
/** Corrections that stop shrinking below this relative size are rounding noise. */
const NOISE = 1e-10;
/** An adaptive step can shrink when the iteration is slow; a fixed step must persevere. */
const MOST_ITERATIONS = { adaptive: 8, fixed: 20 };
const MOST_RESCUES = 40;
/** The Jacobian is kept while each iteration shrinks the correction by this factor. */
const KEEPING_RATE = 0.02;
const OLDEST_JACOBIAN = 50;

/** `slow` leaves the best iterate so far in the stages. */
type Outcome = 'converged' | 'slow' | 'failed';

/** The simplified Newton iteration (Hairer and Wanner 1996, IV.8), with reuse of J and its factors. */
export class Newton {
  readonly scales: ErrorScales;
  private readonly linear: LinearSolver;
  private readonly adaptive: boolean;
  private readonly noise: number;
  private readonly oldestJacobian: number;
  /** Steps accepted since J was taken at a step's start. */
  private age = Infinity;
  private factoredStep = NaN;
  private rate = 0;
  /** Where J was taken. */
  private readonly point: Float64Array;
  private pointTime = NaN;

  /** `findSlopes` evaluates the slopes that depend on the stage values. */
  constructor(
    context: CreateContext,
    private readonly stages: StageEquations,
    private readonly findSlopes: (t: number, h: number) => void,
  ) {
    const { problem } = context;
    this.linear = context.get(linearSolver);
    this.point = context.get(space).createState();
    this.adaptive = isAdaptive(problem);
    const tolerance = this.adaptive
      ? toleranceOf(problem)
      : (problem.solver.tolerance ?? FIXED_STEP_TOLERANCE);
    this.scales = new ErrorScales(stages.origin.length, problem.fields.length, tolerance);
    this.noise = Math.min(NOISE / tolerance, this.adaptive ? 1 : Infinity);
    const { lineariseWork, factorWork, solveWork } = context.factsOf(linearSolver);
    this.oldestJacobian = lineariseWork + factorWork < 4 * solveWork ? 0 : OLDEST_JACOBIAN;
  }

  /** The origin has been replaced. */
  forget(): void {
    this.age = Infinity;
  }

  /** The origin has moved on by a step. */
  advance(): void {
    this.age++;
  }

  /** Solves the stage equations from the guess that they hold, which is Z = 0 unless `guessed`. */
  solve(t: number, h: number, guessed: boolean): boolean {
    const isDue =
      h !== this.factoredStep || this.rate > KEEPING_RATE || this.age > this.oldestJacobian;
    if (isDue && this.age > 0) this.lineariseAtOrigin(t);
    let outcome = this.iterate(t, h);

    const guessIsSuspect = guessed && (outcome === 'failed' || !this.adaptive);
    if (outcome !== 'converged' && (this.age > 0 || guessIsSuspect)) {
      if (this.age > 0) this.lineariseAtOrigin(t);
      this.stages.clear();
      outcome = this.iterate(t, h);
    }
    for (
      let rescues = 0;
      outcome === 'slow' && !this.adaptive && rescues < MOST_RESCUES;
      rescues++
    ) {
      this.lineariseWithinStep(t, h);
      outcome = this.iterate(t, h);
    }
    return outcome === 'converged';
  }

  remember(memory: Memory): void {
    const { point, pointTime, age, factoredStep, rate } = this;
    const kept = memory.keep({ point, pointTime, age, factoredStep, rate });
    if (!memory.restoring || Number.isNaN(kept.pointTime)) return;
    this.linearise(kept.pointTime, point, kept.age);
    [this.factoredStep, this.rate] = [kept.factoredStep, kept.rate];
    if (!Number.isNaN(this.factoredStep)) this.stages.systems.factor(this.factoredStep);
  }

  private linearise(t: number, state: Float64Array, age: number): void {
    this.point.set(state);
    this.pointTime = t;
    this.linear.linearise(t, state);
    this.age = age;
    this.factoredStep = NaN;
  }

  private lineariseAtOrigin(t: number): void {
    this.linearise(t, this.stages.origin, 0);
  }

  private lineariseWithinStep(t: number, h: number): void {
    const { values, scheme } = this.stages;
    const middle = (values.length - 1) >> 1;
    this.linearise(t + scheme.nodes[middle] * h, values[middle], Infinity);
  }

  private iterate(t: number, h: number): Outcome {
    const { stages, scales } = this;
    if (h !== this.factoredStep) this.factoredStep = stages.systems.factor(h) ? h : NaN;
    if (h !== this.factoredStep) return 'failed';

    const most = this.adaptive ? MOST_ITERATIONS.adaptive : MOST_ITERATIONS.fixed;
    let previous = NaN;
    this.rate = 0;
    scales.fit(stages.origin, stages.result);
    for (let iteration = 1; iteration <= most; iteration++) {
      this.findSlopes(t, h);
      if (!stages.correct(h, scales.allowed, 0.1 * GOAL)) return 'failed';
      if (iteration === 1) scales.fit(stages.origin, stages.result);
      const size = scales.measure(stages.change);
      if (Number.isNaN(size)) return 'failed';
      if (size === 0) return 'converged';

      // A single correction proves nothing: it is also small if J is far too large.
      if (iteration > 1) {
        const rate = size / previous;
        if (rate > 0.5 && size <= this.noise) return 'converged';
        this.rate = rate;
        if (rate >= 1) {
          stages.undo();
          return 'slow';
        }
        const remaining = (size * rate) / (1 - rate);
        if (remaining <= GOAL) return 'converged';
        const reachable = remaining * rate ** (most - iteration);
        if (iteration > 2 && reachable > Math.max(GOAL, this.noise)) return 'slow';
      }
      previous = size;
    }
    return previous <= this.noise ? 'converged' : 'slow';
  }
}
