import type { Triggers } from '../contracts/events.js';
import type { Stepper } from '../contracts/integrator.js';
import type { Problem } from '../contracts/problem.js';
import type { Occurrence } from '../contracts/run.js';
import type { System } from '../contracts/space.js';
import { NagumoError } from '../errors.js';
import { shortly } from './diagnosis.js';
import { timeRounding, type StepControl } from './step-control.js';

/** More firings of one trigger in next to no time mean that they pile up, or set each other off. */
const MOST_IN_A_BURST = 2;

/** A time, with the state and the triggers' values there. */
interface Point {
  time: number;
  readonly state: Float64Array;
  readonly values: Float64Array;
}

/**
 * Ends a step at the first moment at which a condition turns true, and applies its resets. That
 * moment is found by taking the step again with other lengths, so it is as accurate as the method.
 * A noisy step cannot be taken again, and its events fire at its end.
 */
export function withEvents(
  problem: Problem,
  system: System,
  triggers: Triggers,
  [stepper, control]: [Stepper, StepControl],
  log: Occurrence[],
): [Stepper, StepControl] {
  const { events = [], fields, time: span } = problem;
  const nodeCount = triggers.count / events.length;
  const isNoisy = fields.some(({ noise }) => noise);
  const origin = system.createState();
  let [early, late, trial] = [0, 1, 2].map((): Point => ({
    time: Infinity,
    state: system.createState(),
    values: new Float64Array(triggers.count),
  }));
  let [lastFiring, cautiousStep] = [-Infinity, Infinity];
  let burst = new Map<number, number>();

  const rises = (to: Point, i: number): boolean => early.values[i] <= 0 && to.values[i] > 0;
  function arrive(point: Point, t: number): boolean {
    point.time = t;
    stepper.read(point.state);
    triggers.measure(t, point.state, point.values);
    for (let i = 0; i < triggers.count; i++) if (rises(point, i)) return true;
    return false;
  }

  /** Closes `early` and `late` in on the first crossing by the Illinois form of false position. */
  function locate(): void {
    const start = early.time;
    const resolution =
      timeRounding(Math.abs(start) + Math.abs(late.time)) + 1e-13 * (late.time - start);
    origin.set(early.state);
    for (let weight = 1, iteration = 1; late.time - early.time > resolution; iteration++) {
      let share = 1;
      for (let i = 0; i < triggers.count; i++) {
        if (rises(late, i))
          share = Math.min(share, early.values[i] / (early.values[i] - weight * late.values[i]));
      }
      if (iteration % 6 === 0 || Number.isNaN(share)) share = 1 / 2;
      const width = late.time - early.time;
      const t =
        early.time + Math.min(Math.max(share * width, resolution / 2), width - resolution / 2);
      stepper.start(start, origin);
      if (Number.isNaN(stepper.attempt(start, t - start))) return;
      stepper.accept();
      if (arrive(trial, t)) [late, trial, weight] = [trial, late, weight > 1 ? 2 * weight : 1.0001];
      else [early, trial, weight] = [trial, early, weight < 1 ? weight / 2 : 0.9999];
    }
  }

  /** Fires what has risen from `early` to `late`, in the order declared, and whatever that sets off. */
  function fire(): void {
    const { time, state, values } = late;
    const gap = time - lastFiring;
    if (gap > 1e-9 * Math.max(Math.abs(time), span.every)) burst.clear();
    cautiousStep = isNoisy
      ? Infinity
      : Math.max(Math.min(1e-7 * span.every, 1e-3 * gap), 4 * timeRounding(time));
    lastFiring = time;
    for (;;) {
      const risen = events.map((): number[] => []);
      for (let i = 0; i < triggers.count; i++) {
        if (!rises(late, i)) continue;
        const event = Math.floor(i / nodeCount);
        const firings = 1 + (burst.get(i) ?? 0);
        if (firings > MOST_IN_A_BURST) throw pileUp(events[event].name, time);
        burst.set(i, firings);
        risen[event].push(i % nodeCount);
      }
      if (risen.every(({ length }) => length === 0)) return stepper.start(time, state);
      risen.forEach((nodes, event) => {
        if (nodes.length === 0) return;
        triggers.reset(event, nodes, time, state);
        log.push({ name: events[event].name, time, nodes });
      });
      early.values.set(values);
      triggers.measure(time, state, values);
    }
  }

  const watched: Stepper = {
    // A jump of the forcing may turn a condition true; the caller's state then shows the resets.
    start(t, state) {
      stepper.start(t, state);
      if (arrive(late, t) && t >= early.time) {
        fire();
        state.set(late.state);
      }
      [early, late] = [late, early];
    },
    attempt: (t, h) => stepper.attempt(t, h),
    accept: () => stepper.accept(),
    read: (state) => stepper.read(state),
    remember: stepper.remember?.bind(stepper),
  };
  const watching: StepControl = {
    get rejectedSteps() {
      return control.rejectedSteps;
    },
    advance(t, stop) {
      // A reset often leaves the state on the threshold. A tiny step shows which way it goes.
      const reached = control.advance(t, Math.min(stop, t + cautiousStep));
      cautiousStep = Infinity;
      if (Number.isNaN(reached)) return NaN;
      if (arrive(late, reached)) {
        if (!isNoisy) locate();
        fire();
      }
      [early, late] = [late, early];
      return early.time;
    },
    forget: () => (early.time = Infinity),
    remember(memory) {
      control.remember(memory);
      const own = memory.part('events');
      Object.assign(early, own.keep(early));
      ({ lastFiring, cautiousStep } = own.keep({ lastFiring, cautiousStep }));
      burst = new Map(own.keep({ burst: [...burst] }).burst);
    },
  };
  return [watched, watching];
}

function pileUp(name: string, time: number): NagumoError {
  return new NagumoError(
    'computation',
    `At t = ${shortly(time)}, the event "${name}" fires without end.`,
    {
      remedy: 'Let its resets move the state clear of its condition.',
    },
  );
}
