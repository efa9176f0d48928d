import type { Memory } from '../contracts/checkpoint.js';
import type { Stepper } from '../contracts/integrator.js';
import type { Problem } from '../contracts/problem.js';
import type { System } from '../contracts/space.js';
import { isAdaptive } from '../contracts/time-grid.js';
import { NagumoError } from '../errors.js';
import { isFiniteState, locate, shortly, worstEntry } from './diagnosis.js';
import { timeRounding, type StepControl } from './step-control.js';

const MOST_STEPS_UNCHECKED = 512;
const CHECK_EQUATIONS =
  'Check the equations for a blow-up, a division by zero, or a root or logarithm of a negative number.';

/** Only noticed so far: `traceFailure` finds when and where. */
export class NotFinite extends Error {}

/** Carries a system through time: over breakpoints, and watching for values that are not finite. */
export class March {
  time: number;
  steps = 0;
  private earlierRejections = 0;
  private breakpoint = -Infinity;
  private nextCheck = 8;
  /** The last state found finite, from which a failure is traced. */
  private checked: Float64Array;
  private checkedTime: number;
  private scratch: Float64Array;

  constructor(
    private readonly problem: Problem,
    private readonly system: System,
    private stepper: Stepper,
    private control: StepControl,
  ) {
    this.time = this.checkedTime = problem.time.start;
    this.checked = system.createState();
    this.scratch = system.createState();
    system.initialise(this.checked);
    if (!isFiniteState(this.checked)) {
      const [field, position] = locate(
        problem,
        system,
        this.checked,
        worstEntry(this.scratch, this.checked),
      );
      throw new NagumoError('input', `The initial value of ${field} is not finite${position}.`, {
        place: problem.places?.[`initial.${field}`],
        remedy: 'Look for a division by zero or an overflow.',
      });
    }
    this.restart(this.time, this.checked);
  }

  get rejectedSteps(): number {
    return this.earlierRejections + this.control.rejectedSteps;
  }

  /** Goes on from the present state with another method. */
  handOver(stepper: Stepper, control: StepControl): void {
    const state = this.stateAt(this.time);
    this.earlierRejections = this.rejectedSteps;
    [this.stepper, this.control] = [stepper, control];
    this.restart(this.time, state);
  }

  /** One step towards a frame's time. Only a stepper that can interpolate goes past it. */
  step(target: number): void {
    const reach =
      this.stepper.interpolate && isAdaptive(this.problem) ? this.problem.time.end : target;
    const beforeJump = this.breakpoint - this.margin();
    if (this.time >= beforeJump) {
      this.stepper.read(this.scratch);
      return this.restart(this.breakpoint + this.margin(), this.scratch);
    }
    const reached = this.control.advance(this.time, this.within(Math.min(reach, beforeJump)));
    if (Number.isNaN(reached)) throw this.stalled();
    this.time = reached;
    this.steps++;
  }

  /** A check costs as much as a cheap step, so checks grow rarer as the run proves sound. */
  checkIfDue(): void {
    if (this.steps >= this.nextCheck) this.stateAt(this.time);
  }

  /** Waits for the steps that a device still has to take. */
  settle(): Promise<void> | undefined {
    return this.stepper.settle?.();
  }

  /** The same, only if the state is about to be read: at a stop, at a jump or for a check. */
  settleIfDue(stop: number): Promise<void> | undefined {
    if (!this.stepper.settle) return undefined;
    const isAtStop = this.time >= Math.min(stop, this.breakpoint - this.margin());
    return isAtStop || this.steps >= this.nextCheck ? this.settle() : undefined;
  }

  /** The state at the present time or within the last step. It is valid until the next call. */
  stateAt(t: number): Float64Array {
    if (t <= this.checkedTime) return this.checked;
    const inside = t < this.time && this.stepper.interpolate !== undefined;
    if (inside) this.stepper.interpolate?.(t, this.scratch);
    else this.stepper.read(this.scratch);
    if (!isFiniteState(this.scratch)) throw new NotFinite();

    [this.checked, this.scratch, this.checkedTime] = [this.scratch, this.checked, t];
    this.nextCheck = this.steps + Math.min(this.steps, MOST_STEPS_UNCHECKED);
    return this.checked;
  }

  get canRemember(): boolean {
    return this.stepper.remember !== undefined;
  }

  remember(memory: Memory): void {
    const { end } = this.problem.time;
    const { time, steps, rejectedSteps, breakpoint } = this;
    const state = memory.restoring ? this.checked : this.stateAt(time);
    const kept = memory.keep({ time, steps, rejectedSteps, breakpoint, end, state });
    if (memory.restoring) {
      this.control.forget?.();
      this.restart(kept.time, state);
      memory.keep({ state }); // the stepper, still without its past, may have corrected it
      if (kept.end === end || kept.breakpoint < Infinity) this.breakpoint = kept.breakpoint;
      [this.steps, this.earlierRejections] = [kept.steps, kept.rejectedSteps];
    }
    this.stepper.remember?.(memory.part('integrator'));
    this.control.remember(memory.part('control'));
  }

  /** The first of the equal parts, none above the longest step, into which the way to a stop falls. */
  private within(stop: number): number {
    const longest = this.problem.solver['longest-step'];
    const parts = longest ? Math.ceil((stop - this.time) / longest - 1e-9) : 1;
    return parts > 1 ? this.time + (stop - this.time) / parts : stop;
  }

  /** Steps end this far before a jump and resume this far after, so no stage sees the wrong side. */
  private margin(): number {
    if (this.breakpoint === Infinity) return 0;
    return 4 * timeRounding(Math.max(Math.abs(this.breakpoint), 1e-6 * this.problem.time.every));
  }

  private restart(t: number, state: Float64Array): void {
    const { end } = this.problem.time;
    if (state !== this.checked) {
      if (!isFiniteState(state)) throw new NotFinite();
      this.checked.set(state);
    }
    this.time = this.checkedTime = t;
    this.stepper.start(t, this.checked);
    this.breakpoint = this.system.nextBreakpoint(t, end + timeRounding(end));
  }

  /** Repeats the steps since the last check, to find the one that failed. */
  async traceFailure(): Promise<NagumoError> {
    const noticed = this.time;
    let t = this.checkedTime;
    this.stepper.start(t, this.checked);
    while (t < noticed) {
      t = this.control.advance(t, noticed);
      await this.settle();
      this.stepper.read(this.scratch);
      if (!isFiniteState(this.scratch)) break;
      this.checked.set(this.scratch);
    }
    const advice = isAdaptive(this.problem)
      ? ''
      : 'Use a smaller dt, or leave it out so that the steps adapt. ';
    return this.failure(Number.isNaN(t) ? noticed : t, 'stopped being finite', advice);
  }

  private stalled(): NagumoError {
    if (!isAdaptive(this.problem)) {
      return new NagumoError('computation', `The step from t = ${shortly(this.time)} failed.`, {
        remedy: 'Its equations could not be solved: use a smaller dt, or leave it out.',
      });
    }
    // The last attempt, although rejected, shows where the trouble is.
    this.stepper.read(this.checked);
    this.stepper.accept();
    this.stepper.read(this.scratch);
    const finite = isFiniteState(this.scratch);
    return this.failure(
      this.time,
      finite ? 'changes too fast for any step' : 'stopped being finite',
    );
  }

  private failure(t: number, what: string, advice = ''): NagumoError {
    const entry = worstEntry(this.checked, this.scratch);
    const [field, position] = locate(this.problem, this.system, this.checked, entry);
    const last = this.checked[entry].toPrecision(3);
    return new NagumoError(
      'computation',
      `At t = ${shortly(t)}, ${field} ${what}${position} (its last value was ${last}).`,
      { remedy: advice + CHECK_EQUATIONS },
    );
  }
}
