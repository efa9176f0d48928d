// Discrete waveform relaxation for y′ = f(t, y), after Conte, D'Ambrosio and Paternoster.
import { rightHandSide, type CreateContext, type Device, type Memory } from '@nagumo/core';
import { add, multiply, symbol } from '@nagumo/equations';
import { maximumNorm, type Pass } from '@nagumo/numerics/internal';
import { isSameStep } from '../driver/steppers.js';
import type { Waiting } from '../driver/waiting.js';
import type { Convergence, Iterate, Waveforms } from '../driver/waveforms.js';
import { implicitEuler, type Multistep } from '../multistep.js';
import { asymptoticFactor } from './asymptotic-factor.js';
import { maximumOnDevice, type Reduction } from './largest-change.js';
import {
  SweepKernels,
  usesEarlierRates,
  type GridSplitting,
  type Point,
  type PointUpdate,
} from './point-update.js';

/** A single implicit Euler step would need a shorter h to converge than the formula itself. */
const FEWEST_SUBSTEPS = 2;

/** The weight of the result of n substeps, among up to `most`, in the extrapolation to a step of 0. */
function extrapolationWeight(n: number, most: number): number {
  let weight = 1;
  for (let m = FEWEST_SUBSTEPS; m <= most; m++) if (m !== n) weight *= n / (n - m);
  return weight;
}

const mostSubsteps = ({ order }: Multistep): number => FEWEST_SUBSTEPS + order - 1;

const pointsFor = (formula: Multistep, window: number): number =>
  window + formula.alpha.length - 1 + mostSubsteps(formula);

/** The states that a window of this length takes, with its past and its start. */
export function statesFor(formula: Multistep, window: number): number {
  return pointsFor(formula, window) * (usesEarlierRates(formula) ? 2 : 1) + 2;
}

/**
 * A sweep goes through the window in time and updates each point in place, so one waveform is
 * stored, not two. The host reads arrays only for the change of a sweep, in `read`, and for D.
 */
export class GridWaveforms implements Waveforms {
  readonly order: number;
  readonly quickensWithShortWindows = true;
  readonly fetch?: () => Promise<void>;
  private readonly device?: Device;
  private readonly reduction?: Reduction;
  private readonly kernels: SweepKernels;
  private readonly update: PointUpdate;
  private eulerUpdate?: PointUpdate;
  /** target ← source, and target ← target + weight·source. */
  private readonly copy: Pass;
  private readonly accumulate: Pass;
  private readonly depth: number;
  private readonly spare: Point[];
  /** Accepted points at equal steps, of which the last is the current one. */
  private readonly past: Point[];
  private readonly window: Point[] = [];
  private pastStep = NaN;
  private windowStep = NaN;

  constructor(
    private readonly context: CreateContext,
    splitting: GridSplitting,
    private readonly formula: Multistep,
    longestWindow: number,
  ) {
    this.order = formula.order;
    this.depth = formula.alpha.length - 1;
    this.kernels = new SweepKernels(context, splitting);
    this.update = this.kernels.updateBy(formula);
    const { layout } = this.kernels;
    const { scope, size } = layout;
    const [source, target] = [scope.read({ from: 'state' }), scope.read({ from: 0 })];
    const sum = add(target, multiply(symbol('#weight'), source));
    this.copy = scope.compile([size], [{ to: 0, formula: source }]);
    this.accumulate = scope.compile([size], [{ to: 0, formula: sum }], ['#weight']);
    this.spare = Array.from({ length: pointsFor(formula, longestWindow) }, () => ({
      state: layout.createState(),
      rate: usesEarlierRates(formula) ? layout.createState() : undefined,
    }));
    this.past = this.spare.splice(-1);
    const device = (this.device = scope.backend.device);
    this.fetch = device && (() => device.fetch(this.current.state));
    this.reduction = device && maximumOnDevice(scope, device, this.kernels.change);
  }

  start(t: number, state: Float64Array): void {
    this.spare.push(...this.window.splice(0), ...this.past.splice(1));
    this.copy(t, state, [this.current.state]);
    this.evaluateRate(t, this.current);
    const { state: current, rate } = this.current;
    this.device?.send(current);
    if (rate) this.device?.send(rate);
  }

  *relax(t: number, h: number, steps: number, iterate: Iterate): Waiting<Convergence> {
    const { window, depth } = this;
    this.spare.push(...window.splice(0));
    window.push(...this.spare.splice(-steps));
    this.windowStep = h;
    yield* this.kernels.beginWindow(t, this.current.state);

    const past = isSameStep(h, this.pastStep) ? this.past : [this.current];
    const points = [...past, ...window];
    const timeAt = (index: number): number => t + (index - past.length + 1) * h;
    let result: Convergence = { converged: true, changes: [] };
    let first = past.length;
    for (; first < Math.min(depth, points.length); first++) {
      const [from, to] = points.slice(first - 1);
      result = yield* this.startingValue(timeAt(first - 1), h, from, to, iterate);
      if (!result.converged) return result;
    }
    if (first === points.length) return result;
    return yield* this.sweepUntilStill(this.update, timeAt(first - 1), h, points, first, iterate);
  }

  advance(): void {
    const { past, spare } = this;
    const kept = isSameStep(this.windowStep, this.pastStep) ? this.depth : Math.min(this.depth, 2);
    past.push(...this.window.splice(0, 1));
    spare.push(...past.splice(0, Math.max(0, past.length - kept)));
    this.pastStep = this.windowStep;
  }

  read(steps: number, state: Float64Array): void {
    this.copy(0, (steps === 0 ? this.current : this.window[steps - 1]).state, [state]);
  }

  /** The formula has the same asymptotic factor as an implicit Euler step of γ = βₖh. */
  diagnose(t: number, h: number): Record<string, number> {
    const { kernels, current } = this;
    const weight = this.formula.beta[this.depth] * h;
    const [trial] = this.spare;
    const sweep = (): void => this.euler()(t + h, weight, [current, trial], 1, current.state, true);
    const factor = asymptoticFactor(current.state, trial.state, sweep);
    kernels.leastDeterminants()(t + h, current.state, [], [weight]);
    return {
      'asymptotic factor': factor,
      'least block determinant': kernels.change.reduce((a, b) => Math.min(a, b)),
    };
  }

  remember(memory: Memory, ahead: number): void {
    const { past, window, spare, pastStep, windowStep } = this;
    const kept = memory.keep({ pastPoints: past.length, pastStep, windowStep });
    if (memory.restoring) {
      [this.pastStep, this.windowStep] = [kept.pastStep, kept.windowStep];
      past.push(...spare.splice(0, kept.pastPoints - past.length));
      window.push(...spare.splice(0, ahead));
    }
    [...past, ...window.slice(0, ahead)].forEach((point, i) => memory.part(`${i}`).keep(point));
  }

  private get current(): Point {
    return this.past[this.past.length - 1];
  }

  private euler(): PointUpdate {
    return (this.eulerUpdate ??= this.kernels.updateBy(implicitEuler()));
  }

  private evaluateRate(t: number, { state, rate }: Point): void {
    if (rate) this.context.get(rightHandSide).evaluate(t, state, rate);
  }

  /** Relaxes the points from `first` on, from a constant waveform. The one before them is at t. */
  private sweepUntilStill(
    update: PointUpdate,
    t: number,
    h: number,
    points: readonly Point[],
    first: number,
    iterate: Iterate,
  ): Waiting<Convergence> {
    const origin = points[first - 1].state;
    for (const { state } of points.slice(first)) this.perform(() => this.copy(t, origin, [state]));
    const sweep = (): void => {
      for (let index = first; index < points.length; index++) {
        update(t + (index - first + 1) * h, h, points, index, origin, index === first);
      }
    };
    return iterate(() => {
      this.perform(sweep);
      return this.largestChange();
    });
  }

  private *largestChange(): Waiting<number> {
    const { reduction } = this;
    if (reduction) yield reduction.run();
    return maximumNorm(reduction?.result ?? this.kernels.change);
  }

  /** Has the calls of kernels made where the waveforms are. */
  private perform(work: () => void): void {
    if (this.device) this.device.enqueue(work);
    else work();
  }

  /** One step of the formula's order without a past: relaxed implicit Euler steps, extrapolated. */
  private *startingValue(
    t: number,
    h: number,
    from: Point,
    to: Point,
    iterate: Iterate,
  ): Waiting<Convergence> {
    let result: Convergence = { converged: true, changes: [] };
    const most = mostSubsteps(this.formula);
    for (let n = most; n >= FEWEST_SUBSTEPS; n--) {
      const points = [from, ...this.spare.slice(0, n)];
      result = yield* this.sweepUntilStill(this.euler(), t, h / n, points, 1, iterate);
      if (!result.converged) return result;
      const weight = extrapolationWeight(n, most);
      this.perform(() => {
        if (n === most) this.copy(t, points[n].state, [to.state]);
        // The weights sum to 1, and the copy has already counted this term once.
        this.accumulate(t, points[n].state, [to.state], [n === most ? weight - 1 : weight]);
      });
    }
    this.perform(() => this.evaluateRate(t + h, to));
    return result;
  }
}
