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
import { March } from './march.js';
import { methodOf } from './method.js';
import { reviewer, type Replan } from './review.js';
import { smallValueWarning } from './small-values.js';
import { stopsAtFrames } from './stops.js';

export function createRun(
  problem: Problem,
  draft: Draft,
  explanation: Explanation,
  replan: Replan,
  options: RunOptions,
): Run {
  const { start } = problem.time;
  const count = frameCount(problem.time);
  const warnings = [...explanation.warnings];
  const switches: RunStatistics['switches'][number][] = [];
  const assembly = new Assembly(problem, draft, (message) => {
    if (!warnings.includes(message)) warnings.push(message);
  });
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
      const tooSmall = smallValueWarning(problem, march.stateAt(start));
      if (tooSmall) warnings.push(tooSmall);
      const reviewIfDue = reviewer(problem, draft, assembly, march, replan, switches, log);
      statistics.seconds.setup = (performance.now() - clock) / 1000;

      const traveller = {
        time: march.time,
        steps: 0,
        step(stop: number): void {
          march.checkIfDue();
          reviewIfDue();
          march.step(stop);
          this.time = march.time;
          this.steps = statistics.steps = march.steps;
          statistics.rejectedSteps = march.rejectedSteps;
        },
      };
      const frameAt = (time: number, index: number): Frame => {
        const state = march.stateAt(time);
        const observed = system.observe(time, state);
        return {
          index,
          time,
          grid: system.grid,
          ...(derived?.addTo(observed, time, state) ?? observed),
          ...(problem.events && { events: log.splice(0) }),
        };
      };
      yield* stopsAtFrames(problem.time, traveller, frameAt, seconds, options);
    } finally {
      assembly.close();
    }
  }

  const iterator = frames();
  return {
    plan: explanation.plan,
    frameCount: count,
    warnings,
    statistics,
    [Symbol.asyncIterator]: () => iterator,
  };
}
