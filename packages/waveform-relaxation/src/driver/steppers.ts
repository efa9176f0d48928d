// Windows of waveforms as the steppers that the time loop expects.
import { isAdaptive, space, toleranceOf, type CreateContext, type Stepper } from '@nagumo/core';
import { scaledError } from '@nagumo/numerics';
import { sweepSettings } from './options.js';
import { Sweeper } from './sweeper.js';
import { atOnce, deferred, type Waiting, type WaitingStepper } from './waiting.js';
import type { Waveforms } from './waveforms.js';

/** The power of a step's length in its estimated error, for the default formula. */
export const ERROR_ORDER = 3;

/** A window is halved after more sweeps than the first number, and doubled after at most the second. */
const SLOW_SWEEPS = 25;
const FAST_SWEEPS = 12;
/** The error at which the loop's controller keeps a step as it is. */
const STEADY_ERROR = 0.6;

/** The loop quarters a window that fails. After this many failures in a row, shortness is no cure. */
const MOST_FAILURES = 12;

/** Steps that differ only by the rounding of the loop's times. */
export const isSameStep = (a: number, b: number): boolean => Math.abs(a - b) <= 1e-10 * a;

/**
 * With prescribed steps, the first attempt relaxes a whole window ahead of the loop, and the next
 * ones are served from it for as long as the step stays the same.
 */
function lookingAhead(
  context: CreateContext,
  waveforms: Waveforms,
  sweeper: Sweeper,
  longest: number,
): Stepper {
  const { end } = context.problem.time;
  const mayShrink = sweeper.settings.window === undefined;
  let length = longest;
  let breakpoint = Infinity;
  /** The window's step, and how many of its points are not yet accepted. */
  let [step, ahead] = [NaN, 0];

  /** The loop alone knows how near a step may come to a jump, so it leads the last one. */
  function stepsLeft(t: number, h: number): number {
    const toEnd = Math.floor((end - t) / h + 1e-6);
    const toJump = Math.ceil((breakpoint - t) / h - 1e-6) - 1;
    return Math.max(1, Math.min(toEnd, toJump));
  }

  function* relaxAhead(t: number, h: number): Waiting<number> {
    for (;;) {
      const steps = Math.min(length, stepsLeft(t, h));
      const isLastChance = !mayShrink || steps === 1;
      const result = yield* sweeper.relax(t, h, steps, isLastChance);
      if (!result.converged && isLastChance) throw sweeper.failure(t, h, steps, result);
      if (!mayShrink) return steps;
      const sweeps = result.changes.length;
      const isSlow = sweeps > SLOW_SWEEPS && waveforms.quickensWithShortWindows;
      if (!result.converged || isSlow) length = Math.ceil(steps / 2);
      else if (sweeps <= FAST_SWEEPS || !waveforms.quickensWithShortWindows) {
        length = Math.min(longest, 2 * length);
      }
      if (result.converged) return steps;
    }
  }

  const stepper: WaitingStepper = {
    start(t, state) {
      // Events are located by single steps from many starts.
      length = mayShrink && context.problem.events ? 1 : longest;
      ahead = 0;
      breakpoint = context.get(space).nextBreakpoint(t, end + 4 * Number.EPSILON * Math.abs(end));
      waveforms.start(t, state);
    },
    *attempt(t, h) {
      if (ahead > 0 && isSameStep(h, step)) return 0;
      if (ahead > 0 && mayShrink) length = 1; // unequal steps would waste the next window too
      ahead = yield* relaxAhead(t, h);
      step = h;
      return 0;
    },
    accept() {
      waveforms.advance();
      ahead--;
    },
    read: (state) => waveforms.read(0, state),
  };
  if (waveforms.fetch) return deferred(stepper, waveforms.fetch);
  return {
    ...stepper,
    attempt: (t, h) => atOnce(stepper.attempt(t, h)),
    remember(memory) {
      ({ length, step, ahead } = memory.keep({ length, step, ahead }));
      sweeper.remember(memory.part('sweeper'));
      waveforms.remember(memory.part('waveforms'), ahead);
    },
  };
}

/**
 * With steps that adapt, each step of the loop is a window. Its error comes from relaxing it with
 * half as many points too, and slow sweeps shorten it as a large error would.
 */
function windowByWindow(
  context: CreateContext,
  waveforms: Waveforms,
  sweeper: Sweeper,
  steps: number,
): Stepper {
  const tolerance = toleranceOf(context.problem);
  const [coarse, fine] = [0, 1].map(() => context.get(space).createState());
  let ahead = 0;
  let failures = 0;

  /** The number of sweeps, or NaN. */
  function relaxInto(state: Float64Array, t: number, span: number, count: number): number {
    const result = atOnce(sweeper.relax(t, span / count, count, false));
    if (result.converged) {
      waveforms.read(count, state);
      return result.changes.length;
    }
    const isVanishing = span < 64 * Number.EPSILON * Math.abs(t);
    if (++failures < MOST_FAILURES && !isVanishing) return NaN;
    throw sweeper.failure(t, span / count, count, result);
  }

  return {
    start: (t, state) => waveforms.start(t, state),
    attempt(t, span) {
      ahead = 0;
      if (Number.isNaN(relaxInto(coarse, t, span, steps / 2))) return NaN;
      const sweeps = relaxInto(fine, t, span, steps);
      if (Number.isNaN(sweeps)) return NaN;
      [ahead, failures] = [steps, 0];
      for (let i = 0; i < fine.length; i++) coarse[i] -= fine[i];
      const error = scaledError(coarse, fine, tolerance) / (2 ** waveforms.order - 1);
      if (!waveforms.quickensWithShortWindows) return error;
      const slowness = STEADY_ERROR * (sweeps / SLOW_SWEEPS) ** ERROR_ORDER;
      return Math.max(error, Math.min(slowness, 1));
    },
    accept() {
      for (; ahead > 0; ahead--) waveforms.advance();
    },
    read: (state) => waveforms.read(0, state),
    remember(memory) {
      sweeper.remember(memory.part('sweeper'));
      waveforms.remember(memory.part('waveforms'), 0);
    },
  };
}

/** `window` is the number of steps in the longest window; it must be even if the steps adapt. */
export function relaxationStepper(
  context: CreateContext,
  waveforms: Waveforms,
  window: number,
): Stepper {
  const sweeper = new Sweeper(context, waveforms, sweepSettings(context.problem));
  const lead = isAdaptive(context.problem) ? windowByWindow : lookingAhead;
  return lead(context, waveforms, sweeper, window);
}
