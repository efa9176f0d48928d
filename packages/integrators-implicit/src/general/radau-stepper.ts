import {
  isAdaptive,
  rightHandSide,
  space,
  type CreateContext,
  type Memory,
  type RightHandSide,
  type Stepper,
  type TimeSpan,
} from '@nagumo/core';
import { Newton } from './newton.js';
import {
  LARGEST_NODE_POLYNOMIAL,
  nodePolynomial,
  NODES,
  RadauPolynomial,
  WEIGHTS,
} from './radau-polynomial.js';
import { StageEquations } from './stage-equations.js';

/** The estimates are of third-order approximations, and may reach this multiple of the tolerance. */
const SLACK = 3;

function holdsFrame({ start, every }: TimeSpan, t: number, h: number): boolean {
  return start + (Math.floor((t - start) / every + 1e-9) + 1) * every < t + h;
}

/** Three-stage Radau IIA collocation, after Hairer and Wanner (1996), IV.8. */
export class RadauStepper implements Stepper {
  private readonly rhs: RightHandSide;
  private readonly adaptive: boolean;
  private readonly span: TimeSpan;
  private readonly stages: StageEquations;
  private readonly newton: Newton;
  private readonly tried: RadauPolynomial;
  /** The step last accepted. Its length is 0 if there is none. */
  private readonly last: RadauPolynomial;
  private readonly lastOrigin: Float64Array;
  private lastStart = 0;
  private lastLength = 0;
  private triedStart = 0;
  private triedLength = 0;
  private readonly defect: Float64Array;
  private readonly error: Float64Array;

  constructor(context: CreateContext) {
    const system = context.get(space);
    const rhs = (this.rhs = context.get(rightHandSide));
    this.adaptive = isAdaptive(context.problem);
    this.span = context.problem.time;
    this.stages = new StageEquations(context, {
      nodes: NODES,
      weights: WEIGHTS,
      coupling: WEIGHTS,
    });
    const { values, slopes, increments } = this.stages;
    this.newton = new Newton(context, this.stages, (t, h) => {
      for (let i = 0; i < NODES.length; i++) rhs.evaluate(t + NODES[i] * h, values[i], slopes[i]);
    });
    this.tried = new RadauPolynomial(increments);
    this.last = new RadauPolynomial(NODES.map(() => system.createState()));
    this.lastOrigin = system.createState();
    // The slopes are spent once the stages are solved.
    [this.defect, this.error] = slopes;
  }

  start(_: number, state: Float64Array): void {
    this.stages.origin.set(state);
    this.lastLength = 0;
    this.newton.forget();
  }

  attempt(t: number, h: number): number {
    this.triedStart = t;
    this.triedLength = h;
    const continues = this.lastLength > 0;
    if (continues) this.extrapolate(h);
    else this.stages.clear();
    if (!this.newton.solve(t, h, continues)) return NaN;
    if (!this.adaptive) return 0;

    this.newton.scales.fit(this.stages.origin, this.stages.result);
    const error = continues
      ? Math.max(this.errorAtEnd(t, h), this.errorWithin(h))
      : this.errorOfFirstStep(t, h);
    return error / SLACK;
  }

  accept(): void {
    const { origin, result, increments } = this.stages;
    for (let i = 0; i < increments.length; i++) this.last.increments[i].set(increments[i]);
    this.lastOrigin.set(origin);
    origin.set(result);
    this.lastStart = this.triedStart;
    this.lastLength = this.triedLength;
    this.newton.advance();
  }

  read(state: Float64Array): void {
    state.set(this.stages.origin);
  }

  interpolate(t: number, state: Float64Array): void {
    this.last.addValue((t - this.lastStart) / this.lastLength, 1, this.lastOrigin, state);
  }

  remember(memory: Memory): void {
    const [first, second, third] = this.last.increments;
    const { lastOrigin, lastLength } = this;
    this.lastLength = memory.keep({ first, second, third, lastOrigin, lastLength }).lastLength;
    this.newton.remember(memory);
  }

  /** Guesses the stages from the last step's cubic. */
  private extrapolate(h: number): void {
    const { origin, values, increments } = this.stages;
    for (let stage = 0; stage < NODES.length; stage++) {
      const value = values[stage];
      const increment = increments[stage];
      this.last.addValue(1 + (NODES[stage] * h) / this.lastLength, 1, this.lastOrigin, value);
      for (let i = 0; i < origin.length; i++) increment[i] = value[i] - origin[i];
    }
  }

  /**
   * An embedded third-order result differs by hγ times the cubic's defect at the start, where γ is
   * the real eigenvalue of the tableau. Stiff components forget that error, as (I − hγJ)⁻¹ does.
   */
  private errorAtEnd(t: number, h: number): number {
    this.rhs.evaluate(t, this.stages.origin, this.defect);
    this.tried.addInitialSlope(-1 / h, this.defect, this.defect);
    return this.filter(h, this.defect, this.error);
  }

  /**
   * The filter hides how poorly the cubic follows a stiff component within the step, where frames
   * are taken. The miss at the last step's second stage, scaled by ω, shows that.
   */
  private errorWithin(h: number): number {
    const { error } = this;
    const second = this.last.increments[1];
    const third = this.last.increments[2];
    const theta = ((NODES[1] - 1) * this.lastLength) / h;
    for (let i = 0; i < error.length; i++) error[i] = second[i] - third[i];
    this.tried.addValue(theta, -1, error, error);
    return (this.newton.scales.measure(error) * LARGEST_NODE_POLYNOMIAL) / nodePolynomial(theta);
  }

  /**
   * A start off the slow manifold makes the filtered estimate as large as the jump onto it, though
   * the step ends well. A second filter lets such a step pass, unless a frame falls within it.
   */
  private errorOfFirstStep(t: number, h: number): number {
    const filtered = this.errorAtEnd(t, h);
    const weight = h * this.stages.shifts[this.realSystem()].real;
    if (holdsFrame(this.span, t, h)) return weight * this.newton.scales.measure(this.defect);
    if (!(filtered > SLACK)) return filtered;
    return this.filter(h, this.error, this.defect);
  }

  /** Solves (I − hγJ)x = b, and returns the size of hγx. */
  private filter(h: number, b: Float64Array, x: Float64Array): number {
    const { systems, shifts } = this.stages;
    const { scales } = this.newton;
    const index = this.realSystem();
    const weight = h * shifts[index].real;
    return systems.solve(index, b, x, scales.allowed, 0.01 / weight)
      ? weight * scales.measure(x)
      : NaN;
  }

  private realSystem(): number {
    return this.stages.shifts[0].imaginary === 0 ? 0 : 1;
  }
}
