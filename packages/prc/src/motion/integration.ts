import { flows, NagumoError, type CreateContext, type Flow, type Integrator } from '@nagumo/core';
import { rescaled } from './rescaled.js';
import type { VectorField } from './vector-field.js';

/** A lower order would take millions of steps to a tolerance near rounding. */
const LEAST_ORDER = 5;
/** A unit is kept while its field's size stays within this factor of it. */
const UNIT_LATITUDE = 128;
/** The resolver surveys this much time. Being next to none, it makes accuracy the only concern. */
const INSTANT = 1e-30;

/**
 * Steps of x′ = F(x) by an installed integrator, in units that suit the fields. It begins with the
 * cheapest of high order. The equations do not hold t, so each step starts from t = 0, and a short
 * one late in a long orbit loses nothing to rounding.
 */
export class Integration {
  /** Every integrator used so far. */
  readonly names: string[] = [];
  private flow!: Flow;
  private state!: Float64Array;
  private units: readonly number[];
  private unitOf!: Float64Array;
  private stiffSpan: number | undefined;

  constructor(
    private readonly context: CreateContext,
    private readonly field: VectorField,
    readonly tolerance: number,
    unit: number,
  ) {
    this.units = context.problem.fields.map(() => unit);
    this.rebuild(field.initial);
  }

  get isStiff(): boolean {
    return this.stiffSpan !== undefined;
  }

  /** Changes the units if the fields' sizes have left them behind. `start` must follow. */
  fitUnits(sizes: readonly number[], x: Float64Array): void {
    const wanted = sizes.map((size) => Math.min(1, 2 ** Math.round(Math.log2(size))));
    const isNear = (unit: number, f: number): boolean =>
      Math.max(unit / wanted[f], wanted[f] / unit) < UNIT_LATITUDE;
    if (this.units.every(isNear)) return;
    this.units = wanted;
    this.rebuild(x);
  }

  /** Asks for an integrator whose steps can be as long as `span`. False if there is no other. */
  stiffen(span: number, x: Float64Array): boolean {
    if (this.isStiff || this.context.problem.solver.integrator !== undefined) return false;
    try {
      this.stiffSpan = span;
      this.rebuild(x);
      return true;
    } catch (error) {
      if (!(error instanceof NagumoError)) throw error;
      this.stiffSpan = undefined;
      return false;
    }
  }

  start(x: Float64Array, slack: number): void {
    const { field, unitOf, state } = this;
    const rate = field.rate(x);
    let fastest = 0;
    for (let i = 0; i < x.length; i++) {
      state[field.entries[i]] = x[i] / unitOf[i];
      fastest = Math.max(fastest, Math.abs(rate[i]) / (unitOf[i] + Math.abs(x[i])));
    }
    this.flow.start(0, state, fastest > 0 ? 1e-3 / fastest : 1e-6, slack);
  }

  /** The length of the step, or NaN if none succeeds. */
  step(longest: number, into: Float64Array): number {
    const length = this.flow.advance(0, longest);
    this.flow.read(this.state);
    this.copyOut(into);
    return length;
  }

  /** The state at a time since the last step began. */
  interpolate(time: number, into: Float64Array): void {
    this.flow.interpolate(time, this.state);
    this.copyOut(into);
  }

  private copyOut(into: Float64Array): void {
    const { entries } = this.field;
    for (let i = 0; i < into.length; i++) into[i] = this.state[entries[i]] * this.unitOf[i];
  }

  private rebuild(x: Float64Array): void {
    const { context, field, units, names, tolerance, stiffSpan } = this;
    const { problem } = context;
    const span = stiffSpan ?? INSTANT;
    const admits = ({ name, order, errorOrder }: Integrator): boolean => {
      if (problem.solver.integrator !== undefined) return true;
      const hasFailed = stiffSpan !== undefined && name === names[0];
      return order >= LEAST_ORDER && errorOrder !== undefined && !hasFailed;
    };
    const flow = context.get(flows)(
      {
        ...rescaled(problem, units, field.system.observe(0, field.stateOf(x)).fields),
        time: { start: 0, end: span, every: INSTANT },
        timeScale: [span, span],
        solver: { ...problem.solver, tolerance },
      },
      admits,
    );
    if (!flow.interpolates) {
      const reason = `A limit cycle needs dense output, which ${flow.integrator} does not have.`;
      throw new NagumoError('input', reason, { remedy: 'Leave the integrator out.' });
    }
    if (names.length > 0) this.flow.close();
    if (!names.includes(flow.integrator)) names.push(flow.integrator);
    this.flow = flow;
    this.state = flow.createState();
    this.state.set(field.stateOf(x).map((value, i) => value / units[Math.floor(i / field.cells)]));
    this.unitOf = Float64Array.from(field.fieldOf, (f) => units[f]);
    flow.start(0, this.state, span);
  }
}
