// Discrete waveform relaxation for integral-differential-algebraic systems, after Jiang (2004).
import type { CreateContext, Memory } from '@nagumo/core';
import type { NonlinearOutcome } from '@nagumo/numerics';
import { DEFAULT_STOPPING, describeFailure, rootFinder } from '../algebraic/iteration.js';
import { newtonUpdate } from '../algebraic/newton.js';
import { givenBlocks, membership, pointBlocks, seesNew, type SplittingKind } from '../blocks.js';
import { sweepSettings } from '../driver/options.js';
import type { Waiting } from '../driver/waiting.js';
import type { Convergence, Iterate, Waveforms } from '../driver/waveforms.js';
import { BlockSystem } from './block-system.js';
import { firstWaveforms } from './first-waveform.js';
import { convergenceTest, Slopes } from './lipschitz.js';
import { age } from './record.js';
import { relationsOf } from './relations.js';
import { Trajectory } from './trajectory.js';

/** A block's guess is the previous sweep's value, so it needs few steps or else has no root nearby. */
const BLOCK_STOPPING = { ...DEFAULT_STOPPING, limit: 50 };
/** Above this local factor the coupling through rates and constraints sets the pace, not the window. */
const SLOW_COUPLING = 0.25;
/** The test takes dense singular values and eigenvalues. */
const MOST_FIELDS_TESTED = 200;

interface Block {
  readonly system: BlockSystem;
  readonly solve: (x: Float64Array) => NonlinearOutcome;
}

export class SplitWaveforms implements Waveforms {
  readonly order: number;
  quickensWithShortWindows = true;
  trouble?: string;
  private readonly trajectory: Trajectory;
  private readonly blocks: readonly Block[];
  private readonly isAbsolute: boolean;
  private isTested = false;

  constructor(
    private readonly context: CreateContext,
    kind: SplittingKind,
    longestWindow: number,
  ) {
    const { problem } = context;
    const names = problem.fields.map(({ name }) => name);
    const blocks = givenBlocks(problem, names) ?? pointBlocks(names.length);
    const blockOf = membership(blocks);
    const relations = relationsOf(problem, (row, j) => seesNew(kind, blockOf[row], blockOf[j]));
    this.trajectory = new Trajectory(context, relations, longestWindow);
    this.order = this.trajectory.order;
    this.isAbsolute = sweepSettings(problem).isAbsolute;
    this.blocks = blocks.map((members) => {
      const system = new BlockSystem(problem, relations, members, this.trajectory.scope);
      const newton = newtonUpdate(system, 'damped');
      return { system, solve: rootFinder(system, { newton }, BLOCK_STOPPING) };
    });
  }

  start(t: number, state: Float64Array): void {
    this.trajectory.start(t, state);
    if (this.isTested) return;
    this.isTested = true;
    const figures = this.diagnose();
    for (const [name, value] of Object.entries(figures)) this.context.report(name, value);
    this.quickensWithShortWindows = !(figures['local factor'] > SLOW_COUPLING);
  }

  relax(t: number, h: number, steps: number, iterate: Iterate): Waiting<Convergence> {
    const { trajectory, context } = this;
    this.trouble = undefined;
    trajectory.layOut(t, h, steps);
    const name = String(context.problem.solver['first-waveform'] ?? 'constant');
    firstWaveforms[name](trajectory, steps, context);
    return iterate(() => (this.sweep(steps) ? this.change(h, steps) : NaN));
  }

  advance(): void {
    this.trajectory.advance();
  }

  read(steps: number, state: Float64Array): void {
    this.trajectory.read(steps, state);
  }

  remember(memory: Memory, ahead: number): void {
    const { quickensWithShortWindows } = this;
    Object.assign(this, memory.keep({ quickensWithShortWindows }));
    this.trajectory.remember(memory, ahead);
  }

  /** Those of the two figures that exist at the current point. */
  diagnose(): Record<string, number> {
    const { trajectory, context } = this;
    if (context.problem.fields.length > MOST_FIELDS_TESTED) return {};
    const slopes = new Slopes(context.problem, trajectory.relations, trajectory.at(0));
    const figures = {
      'convergence test': convergenceTest(slopes.leading('new'), slopes.leading('old')),
      'local factor': slopes.localFactor(),
    };
    return Object.fromEntries(Object.entries(figures).filter(([, v]) => Number.isFinite(v)));
  }

  /** Each block sees only the past, so going through time once serves them all. False on a failure. */
  private sweep(steps: number): boolean {
    const { trajectory } = this;
    for (let step = 1; step <= steps; step++) {
      const record = trajectory.prepare(step);
      age(record, trajectory.layout);
      for (const { system, solve } of this.blocks) {
        const outcome = system.solveAt(record, solve);
        if (!outcome.failure) continue;
        this.trouble = `In the block of ${system.names.join(', ')}, ${describeFailure(outcome)}.`;
        return false;
      }
    }
    return true;
  }

  /** Of the values: the largest, or √(h Σ ‖Δw‖²). */
  private change(h: number, steps: number): number {
    const { trajectory, isAbsolute } = this;
    const { value, rate, lag } = trajectory.layout;
    const origin = trajectory.at(0);
    let [largest, squares] = [0, 0];
    for (let step = 1; step <= steps; step++) {
      const record = trajectory.at(step);
      for (let offset = value; offset < rate; offset++) {
        const scale = isAbsolute ? 1 : 1 + Math.abs(origin[offset]);
        const change = Math.abs(record[offset] - record[offset + lag]) / scale;
        largest = Math.max(largest, change);
        squares += change ** 2;
      }
    }
    return this.context.problem.solver['sweep-norm'] === 'l2' ? Math.sqrt(h * squares) : largest;
  }
}
