import { backend, NagumoError, rounded, type CreateContext, type Memory } from '@nagumo/core';
import { nonlinearSolver, type NonlinearOutcome } from '@nagumo/numerics';
import { DenseLU, Scope } from '@nagumo/numerics/internal';
import { describeFailure } from '../algebraic/iteration.js';
import { oneBlock } from '../blocks.js';
import { spreadOut } from '../matrices.js';
import { setFormula } from './backward-differences.js';
import { BlockSystem } from './block-system.js';
import { PastIntegrals, setWeights } from './past-integrals.js';
import { age, GAMMA, reachesBack, TIME, WIDTH, type RecordLayout } from './record.js';
import { Records } from './records.js';
import { isTimeless, relationsOf, type Relations } from './relations.js';
import { schemeOf, type Scheme } from './scheme.js';

/** Beside two windows, for the formula's earlier points and the loop's return to an event. */
const SPARE_RECORDS = 8;

/** The accepted past of an integral-differential-algebraic system, and a window of steps beyond it. */
export class Trajectory {
  readonly order: number;
  readonly scope: Scope;
  readonly layout: RecordLayout;
  /** All relations together, with nothing old. */
  readonly whole: BlockSystem;
  private readonly scheme: Scheme;
  private readonly integrals: PastIntegrals;
  private readonly records: Records;
  /** The number of accepted records, of which the last is the current point. */
  private accepted = 0;

  constructor(
    private readonly context: CreateContext,
    readonly relations: Relations,
    longestWindow: number,
  ) {
    const { problem } = context;
    const roots = isTimeless(problem) ? 'strict' : 'tolerant';
    this.scope = new Scope(context.get(backend), problem.parameters, roots);
    this.layout = relations.layout;
    this.scheme = schemeOf(problem);
    this.order = this.scheme.order;
    const [everyField] = oneBlock(problem.fields.length);
    this.whole = new BlockSystem(problem, relationsOf(problem), everyField, this.scope);
    this.integrals = new PastIntegrals(problem, relations, this.scope);
    const kept = this.integrals.needsWholePast ? Infinity : 2 * longestWindow + SPARE_RECORDS;
    this.records = new Records(this.scope.backend, this.layout.length, kept);
  }

  /** The record so many steps into the window; 0 is the current point. */
  at(steps: number): Float64Array {
    return this.records.at(this.accepted - 1 + steps);
  }

  /** Finds the rates and the algebraic unknowns that fit the state, and writes the latter into it. */
  start(t: number, state: Float64Array): NonlinearOutcome {
    const { layout, records, integrals } = this;
    this.forgetAfter(t);
    const index = this.accepted;
    const record = records.at(index);
    if (index > 0) record.set(this.at(0));
    else record.fill(0);
    record[WIDTH] = index > 0 ? t - record[TIME] : 0;
    record[TIME] = t;
    record[GAMMA] = 0;
    setWeights(record);
    record.set(state, layout.value);
    record.set(state, layout.base);
    integrals.settle(records, index, index);
    integrals.recall(records, index, index);

    const outcome = this.solveWhole(record);
    this.demandConsistency(record, outcome);
    this.advance();
    this.read(0, state);
    return outcome;
  }

  /** Begins a window, in which every record repeats the current point. */
  layOut(t: number, h: number, steps: number): void {
    for (let step = 1; step <= steps; step++) {
      const record = this.at(step);
      record.set(this.at(0));
      record[TIME] = t + step * h;
      record[WIDTH] = h;
      const isCurved = this.scheme.isGregory && (step > 1 || reachesBack(this.at(0), h));
      setWeights(record, isCurved ? this.at(step - 1)[WIDTH] : undefined);
      this.integrals.settle(this.records, this.accepted - 1 + step, this.accepted);
    }
  }

  /** Takes what the earlier points now hold into a record of the window, and returns that record. */
  prepare(step: number): Float64Array {
    const index = this.accepted - 1 + step;
    setFormula(this.records, index, this.scheme, this.layout);
    this.integrals.recall(this.records, index, this.accepted);
    return this.at(step);
  }

  solveWhole(record: Float64Array): NonlinearOutcome {
    const solver = this.context.get(nonlinearSolver);
    return this.whole.solveAt(record, (x) => solver.solve(this.whole, x));
  }

  advance(): void {
    this.accepted++;
    age(this.at(0), this.layout);
  }

  read(steps: number, state: Float64Array): void {
    state.set(this.at(steps).subarray(this.layout.value, this.layout.rate));
  }

  remember(memory: Memory, ahead: number): void {
    this.accepted = memory.keep({ accepted: this.accepted }).accepted;
    this.records.remember(memory, this.accepted + ahead);
  }

  /** A record's time may differ from the loop's by rounding. */
  private forgetAfter(t: number): void {
    if (t <= this.context.problem.time.start) this.accepted = 0;
    const isLater = (record: Float64Array): boolean =>
      record[TIME] - t > 1e-8 * record[WIDTH] + 8 * Number.EPSILON * Math.abs(t);
    while (this.accepted > 0 && isLater(this.at(0))) this.accepted--;
  }

  private demandConsistency(record: Float64Array, outcome: NonlinearOutcome): void {
    const { problem } = this.context;
    const place = problem.places?.constraints;
    if (isTimeless(problem)) {
      if (!outcome.failure) return;
      throw new NagumoError('computation', `No root was found: ${describeFailure(outcome)}.`, {
        place,
        remedy: 'Give another guess under "initial", or choose another nonlinear-solver.',
      });
    }
    const heading = `There is no consistent start at t = ${rounded(record[TIME], 6)}`;
    if (!outcome.failure && this.isRegular(record)) return;
    const isSingular = !outcome.failure || outcome.failure === 'singular';
    const cause = outcome.failure ? describeFailure(outcome) : 'the Jacobian is singular';
    const remedy = isSingular
      ? 'The equations must decide every rate and algebraic unknown (index 1): differentiate a ' +
        'constraint that holds none of them, or give other guesses under "initial".'
      : 'Give guesses for the algebraic unknowns under "initial". Integrands must be finite at s = t.';
    throw new NagumoError('computation', `${heading}: ${cause}.`, { place, remedy });
  }

  /** A guess may solve the equations without being decided by them. */
  private isRegular(record: Float64Array): boolean {
    const { whole } = this;
    const lu = new DenseLU(whole.size);
    spreadOut(whole.jacobian(whole.moveTo(record)), lu.entries);
    return lu.factor();
  }
}
