import type { Checkpoint } from '../contracts/checkpoint.js';
import { observer, type Sample } from '../contracts/observers.js';
import { outputs } from '../contracts/outputs.js';
import type { Problem } from '../contracts/problem.js';
import type {
  Explanation,
  Frame,
  Occurrence,
  Run,
  RunStatistics,
  SimulationOptions,
} from '../contracts/run.js';
import { space } from '../contracts/space.js';
import { NagumoError } from '../errors.js';
import { Assembly } from '../resolver/assembly.js';
import type { Draft } from '../resolver/search.js';
import { Checkpoints, type RunParts } from './checkpoints.js';
import { frameCount } from './frame-times.js';
import { March, NotFinite } from './march.js';
import { methodOf } from './method.js';
import { reviewer, type Replan } from './review.js';
import { smallValueWarning } from './small-values.js';
import { stopsAtFrames } from './stops.js';
import { nextStop, Watch } from './watch.js';

export function createRun(
  problem: Problem,
  draft: Draft,
  explanation: Explanation,
  replan: Replan,
  options: SimulationOptions,
  observers: ReadonlyMap<string, Draft>,
): Run {
  const { firstStep = 1e-3 * problem.time.every } = options;
  if (!(firstStep > 0 && firstStep < Infinity))
    throw new NagumoError('input', `firstStep must be a positive number, not ${firstStep}.`);
  const checkpoints = new Checkpoints(problem.time, draft, options.resume);
  const { firstFrame, extraFrames } = checkpoints;
  const warnings = [...explanation.warnings];
  const switches: RunStatistics['switches'][number][] = [];
  const warn = (message: string): void => {
    if (!warnings.includes(message)) warnings.push(message);
  };
  const seconds = { setup: 0, solve: 0 };
  const statistics = { steps: 0, rejectedSteps: 0, switches, figures: {}, seconds };
  const assemblies: Assembly[] = [];
  const watches: Watch[] = [];
  const log: Occurrence[] = [];
  /** In place of any earlier parts, since the caller may hold these lists. */
  function assemble(): void {
    for (const spoilt of assemblies.splice(0)) spoilt.close();
    watches.length = switches.length = log.length = 0;
    assemblies.push(new Assembly(problem, draft, warn));
    statistics.figures = assemblies[0].figures;
    for (const [name, plan] of observers) {
      const own = new Assembly(problem, plan, warn);
      assemblies.push(own);
      watches.push(new Watch(name, own.get(observer), problem));
    }
  }
  assemble();
  for (const { name, span } of watches) {
    if (span.every < Math.min(problem.time.every, (1 - 1e-9) * (problem.solver.dt ?? 0)))
      warn(`Steps end at each sample of ${name}, so they are shorter than dt.`);
  }
  let checkpoint: (() => Checkpoint | undefined) | undefined;

  async function atStart(): Promise<RunParts> {
    const [assembly] = assemblies;
    if (problem.outputs?.length) assembly.get(outputs); // it may have something to remember
    const march = new March(
      problem,
      assembly.get(space),
      ...methodOf(problem, draft, assembly, firstStep, log),
    );
    await march.settle(); // a device that cannot be had fails before the first frame
    const tooSmall = smallValueWarning(problem, march.stateAt(problem.time.start));
    if (tooSmall) warn(tooSmall);
    const review = reviewer(problem, draft, assembly, march, replan, switches, log);
    return { warnings, warn, review, assemblies, march, watches };
  }

  async function* frames(): AsyncGenerator<Frame> {
    try {
      options.signal?.throwIfAborted();
      const clock = performance.now();
      let parts = await atStart();
      if (!checkpoints.restore(parts)) {
        assemble();
        parts = await atStart();
      }
      const { march, review } = parts;
      const system = assemblies[0].get(space);
      const derived = problem.outputs?.length ? assemblies[0].get(outputs) : undefined;
      [statistics.steps, statistics.rejectedSteps] = [march.steps, march.rejectedSteps];
      statistics.seconds.setup = (performance.now() - clock) / 1000;

      const sampleAt = (time: number, borrow = false): Sample => {
        const state = march.stateAt(time);
        const observed = system.observe(time, state, borrow);
        const snapshot = derived?.addTo(observed, time, state) ?? observed;
        const sample = { time, grid: system.grid, ...snapshot };
        for (const watch of watches) watch.offer(sample);
        return sample;
      };
      /** Takes the samples that the steps have reached before a frame, and gives the next stop. */
      const catchUp = (frame: number): number => {
        let stop: number;
        while ((stop = nextStop(watches, frame)) < frame && stop <= march.time)
          sampleAt(stop, true);
        return stop;
      };
      const traveller = {
        time: march.time,
        steps: march.steps,
        step(frame: number): Promise<void> | void {
          checkpoint = undefined;
          const stop = catchUp(frame);
          march.checkIfDue();
          review.reviewIfDue();
          march.step(stop);
          this.time = march.time;
          this.steps = statistics.steps = march.steps;
          statistics.rejectedSteps = march.rejectedSteps;
          return march.settleIfDue(stop);
        },
      };
      const frameAt = (time: number, regular: number): Frame => {
        catchUp(time);
        checkpoint = () => checkpoints.take(parts, regular, catchUp);
        const index = regular + extraFrames;
        return { index, ...sampleAt(time), ...(problem.events && { events: log.splice(0) }) };
      };
      const pass = (time: number): Sample => {
        catchUp(time);
        log.length = 0;
        return sampleAt(time);
      };
      try {
        await checkpoints.repeat(parts, traveller, pass, seconds, options);
        yield* stopsAtFrames(problem.time, traveller, frameAt, seconds, options, firstFrame);
      } catch (error) {
        throw error instanceof NotFinite ? await march.traceFailure() : error;
      }
    } finally {
      checkpoint = undefined;
      for (const part of assemblies) part.close();
    }
  }

  const iterator = frames();
  return {
    plan: explanation.plan,
    frameCount: frameCount(problem.time) + extraFrames,
    observations: watches,
    warnings,
    statistics,
    checkpoint: () => checkpoint?.(),
    [Symbol.asyncIterator]: () => iterator,
  };
}
