// Equation 31 of Jiang (2004): all relations solved together at each step. Every splitting tends to it.
import type { CreateContext, Memory } from '@nagumo/core';
import type { NonlinearOutcome } from '@nagumo/numerics';
import { describeFailure } from '../algebraic/iteration.js';
import type { Waiting } from '../driver/waiting.js';
import type { Convergence, Waveforms } from '../driver/waveforms.js';
import { isTimeless, relationsOf } from './relations.js';
import { Trajectory } from './trajectory.js';

export class UnsplitWaveforms implements Waveforms {
  readonly order: number;
  readonly quickensWithShortWindows = false;
  trouble?: string;
  private readonly trajectory: Trajectory;

  constructor(
    private readonly context: CreateContext,
    longestWindow: number,
  ) {
    this.trajectory = new Trajectory(context, relationsOf(context.problem), longestWindow);
    this.order = this.trajectory.order;
  }

  start(t: number, state: Float64Array): void {
    const outcome = this.trajectory.start(t, state);
    if (isTimeless(this.context.problem)) this.reportRoot(outcome);
  }

  // eslint-disable-next-line require-yield -- it runs on the host, and never waits
  *relax(t: number, h: number, steps: number): Waiting<Convergence> {
    const { trajectory } = this;
    const { value, lag } = trajectory.layout;
    trajectory.layOut(t, h, steps);
    for (let step = 1; step <= steps; step++) {
      const record = trajectory.prepare(step);
      record.set(trajectory.at(step - 1).subarray(value, value + lag), value);
      const outcome = trajectory.solveWhole(record);
      if (!outcome.failure) continue;
      this.trouble = `In the nonlinear solver, ${describeFailure(outcome)}.`;
      return { converged: false, changes: [] };
    }
    return { converged: true, changes: [] };
  }

  advance(): void {
    this.trajectory.advance();
  }

  read(steps: number, state: Float64Array): void {
    this.trajectory.read(steps, state);
  }

  remember(memory: Memory, ahead: number): void {
    this.trajectory.remember(memory, ahead);
  }

  diagnose(): Record<string, number> {
    return {};
  }

  private reportRoot(outcome: NonlinearOutcome): void {
    const figures = {
      iterations: outcome.iterations,
      'Newton steps': outcome.newtonSteps,
      residual: outcome.residual,
      'observed factor': outcome.factor,
      'asymptotic factor': outcome.asymptoticFactor ?? NaN,
    };
    for (const [name, value] of Object.entries(figures)) {
      if (Number.isFinite(value)) this.context.report(name, value);
    }
  }
}
