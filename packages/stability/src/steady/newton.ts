import { maximumNorm } from '@nagumo/numerics/internal';
import { notConverged, type SteadyEquations } from './equations.js';
import type { JacobianSolver } from './jacobian-solvers.js';

const MOST_ITERATIONS = 60;
const MOST_PSEUDO_STEPS = 400;
/** Heavily damped steps and failed linear solves, after which an attempt is given up. */
const MOST_SETBACKS = 6;
const SHORTEST_DAMPING = 1 / 1024;
/** γ in units of the equations' time scale: at the start, and the most that it may grow by. */
const [FIRST_SHIFT, MOST_GROWTH] = [1e3, 1e9];
/** The most that a step in pseudo-time may change the state by. */
const LARGEST_PSEUDO_CHANGE = 0.2;

/**
 * Newton's method with the corrections (I − γJ)δ = γf, for a large γ. Unlike Jδ = −f, these stay
 * solvable where walls pin nodes or a total is conserved, and they keep that total.
 */
export class Newton {
  iterations = 0;
  private readonly rates: Float64Array;
  private readonly trial: Float64Array;
  private readonly trialRates: Float64Array;
  private readonly correction: Float64Array;
  private readonly firstShift: number;

  constructor(
    private readonly equations: SteadyEquations,
    private readonly solver: JacobianSolver,
    /** A time that is known to matter. Slower processes cost a few more iterations. */
    span: number,
  ) {
    [this.rates, this.trial, this.trialRates, this.correction] = [0, 1, 2, 3].map(() =>
      equations.system.createState(),
    );
    this.firstShift = Math.max(FIRST_SHIFT * equations.timeScale, 10 * span);
  }

  /** One Jacobian serves, and the iterations only refine the first solve. */
  solveLinear(): Float64Array {
    const state = this.equations.initialState();
    this.solver.moveTo(state);
    if (this.iterate(state, false)) return state;
    const remedy = 'The equations may be singular, as with a source between walls without flux.';
    throw notConverged('The linear solve', this.shortfall(), remedy);
  }

  /** Where damped steps fail, it starts again and first follows the equations in pseudo-time. */
  solveNonlinear(): Float64Array {
    const state = this.equations.initialState();
    return this.iterate(state, true) ? state : this.solveByRelaxing();
  }

  solveByRelaxing(): Float64Array {
    const state = this.equations.initialState();
    if (this.relax(state) && this.iterate(state, true)) return state;
    const remedy = 'There may be none; otherwise start from an initial state that is nearer to it.';
    throw notConverged("Newton's method", this.shortfall(), remedy);
  }

  private shortfall(): string {
    const residual = maximumNorm(this.rates);
    if (!Number.isFinite(residual)) return 'the rates are not finite';
    return `after ${this.iterations} iterations the rates are still ${residual.toPrecision(2)}`;
  }

  private iterate(state: Float64Array, isNonlinear: boolean): boolean {
    const { equations, rates, correction } = this;
    let gamma = this.firstShift;
    let previous = NaN;
    let setbacks = 0;
    for (let count = 0; count < MOST_ITERATIONS && setbacks < MOST_SETBACKS; count++) {
      const residual = equations.residual(state, rates);
      if (residual === 0) return true;
      if (!Number.isFinite(residual)) return false;
      if (isNonlinear) this.solver.moveTo(state);
      const isSolved = this.correct(gamma);
      const change = equations.sizeOf(correction, state);
      const isSlow = change > 0.1 * previous;

      if (isSolved && equations.isConverging(change, previous)) {
        state.set(this.stepFrom(state, 1));
        return true;
      }
      const isAtRounding = equations.isAtRounding(state, rates, change);
      if (isAtRounding && isSlow) return true;
      const damping = isAtRounding ? 1 : this.dampingFrom(state, residual);
      if (damping === 0) return false;
      if (damping < 1 / 8 || !isSolved) setbacks++;
      state.set(this.stepFrom(state, damping));
      if (isSlow && damping === 1) gamma = Math.min(10 * gamma, MOST_GROWTH * this.firstShift);
      previous = change;
    }
    return false;
  }

  /** Linearly implicit Euler steps that lengthen as the state settles (Kelley and Keyes 1998). */
  private relax(state: Float64Array): boolean {
    const { equations, rates, correction } = this;
    let gamma = 0.1 * equations.timeScale;
    for (let count = 0; count < MOST_PSEUDO_STEPS && gamma < this.firstShift; count++) {
      if (!Number.isFinite(equations.residual(state, rates))) return false;
      this.solver.moveTo(state);
      const change = this.correct(gamma)
        ? maximumNorm(correction) / (1 + maximumNorm(state))
        : Infinity;
      const residual = equations.residual(this.stepFrom(state, 1), this.trialRates);
      if (change <= LARGEST_PSEUDO_CHANGE && Number.isFinite(residual)) {
        state.set(this.trial);
        gamma *= Math.min(1.5, (0.5 * LARGEST_PSEUDO_CHANGE) / change);
      } else {
        gamma /= 4;
      }
    }
    return true;
  }

  private correct(gamma: number): boolean {
    this.iterations++;
    const target = this.trialRates;
    this.rates.forEach((rate, i) => (target[i] = gamma * rate));
    return this.solver.solve(gamma, target, this.correction.fill(0));
  }

  private stepFrom(state: Float64Array, damping: number): Float64Array {
    state.forEach((value, i) => (this.trial[i] = value + damping * this.correction[i]));
    return this.trial;
  }

  /** The longest of the steps 1, ½, ¼, … that lowers the residual, or 0. */
  private dampingFrom(state: Float64Array, residual: number): number {
    for (let damping = 1; damping >= SHORTEST_DAMPING; damping /= 2) {
      const reached = this.equations.residual(this.stepFrom(state, damping), this.trialRates);
      if (reached < residual) return damping;
    }
    return 0;
  }
}
