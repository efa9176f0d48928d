import { observer, type Sample } from '../contracts/observers.js';
import { outputs } from '../contracts/outputs.js';
import type { Problem } from '../contracts/problem.js';
import type {
  Explanation,
  Frame,
  Occurrence,
  Run,
  RunOptions,
  RunStatistics,
} from '../contracts/run.js';
import { space } from '../contracts/space.js';
import { Assembly } from '../resolver/assembly.js';
import type { Draft } from '../resolver/search.js';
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
  options: RunOptions,
  observers: ReadonlyMap<string, Draft>,
): Run {
  const { start } = problem.time;
  const count = frameCount(problem.time);
  const warnings = [...explanation.warnings];
  const switches: RunStatistics['switches'][number][] = [];
  const warn = (message: string): void => {
    if (!warnings.includes(message)) warnings.push(message);
  };
  const assembly = new Assembly(problem, draft, warn);
  const assemblies = [assembly];
  const watches = [...observers].map(([name, plan]) => {
    const own = new Assembly(problem, plan, warn);
    assemblies.push(own);
    return new Watch(name, own.get(observer), problem);
  });
  for (const { name, span } of watches) {
    if (span.every < Math.min(problem.time.every, (1 - 1e-9) * (problem.solver.dt ?? 0)))
      warn(`Steps end at each sample of ${name}, so they are shorter than dt.`);
  }
  const { figures } = assembly;
  const seconds = { setup: 0, solve: 0 };
  const statistics = { steps: 0, rejectedSteps: 0, switches, figures, seconds };

  async function* frames(): AsyncGenerator<Frame> {
    try {
      options.signal?.throwIfAborted();
      const clock = performance.now();
      const system = assembly.get(space);
      const derived = problem.outputs?.length ? assembly.get(outputs) : undefined;
      const log: Occurrence[] = [];
      const march = new March(
        problem,
        system,
        ...methodOf(problem, draft, assembly, 1e-3 * problem.time.every, log),
      );
      await march.settle(); // a device that cannot be had fails before the first frame
      const tooSmall = smallValueWarning(problem, march.stateAt(start));
      if (tooSmall) warnings.push(tooSmall);
      const reviewIfDue = reviewer(problem, draft, assembly, march, replan, switches, log);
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
        steps: 0,
        step(frame: number): Promise<void> | void {
          const stop = catchUp(frame);
          march.checkIfDue();
          reviewIfDue();
          march.step(stop);
          this.time = march.time;
          this.steps = statistics.steps = march.steps;
          statistics.rejectedSteps = march.rejectedSteps;
          return march.settleIfDue(stop);
        },
      };
      const frameAt = (time: number, index: number): Frame => {
        catchUp(time);
        return { index, ...sampleAt(time), ...(problem.events && { events: log.splice(0) }) };
      };
      try {
        yield* stopsAtFrames(problem.time, traveller, frameAt, seconds, options);
      } catch (error) {
        throw error instanceof NotFinite ? await march.traceFailure() : error;
      }
    } finally {
      for (const part of assemblies) part.close();
    }
  }

  const iterator = frames();
  return {
    plan: explanation.plan,
    frameCount: count,
    observations: watches,
    warnings,
    statistics,
    [Symbol.asyncIterator]: () => iterator,
  };
}
