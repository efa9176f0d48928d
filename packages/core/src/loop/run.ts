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
import { frameCount, frameTime } from './frame-times.js';
import { March } from './march.js';
import { methodOf } from './method.js';
import { reviewer, type Replan } from './review.js';
import { smallValueWarning } from './small-values.js';

const MILLISECONDS_BETWEEN_PAUSES = 50;

/** Lets timers, signals and messages in, so that a run can be cancelled. */
function pause(): Promise<void> {
  return new Promise((resume) => (globalThis.setImmediate ?? setTimeout)(resume));
}

export function createRun(
  problem: Problem,
  draft: Draft,
  explanation: Explanation,
  replan: Replan,
  { signal, onProgress }: RunOptions,
): Run {
  const { start, end } = problem.time;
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
      signal?.throwIfAborted();
      let clock = performance.now();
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
      let nextPause = Date.now() + MILLISECONDS_BETWEEN_PAUSES;

      const report = (time: number): void => {
        statistics.steps = march.steps;
        statistics.rejectedSteps = march.rejectedSteps;
        onProgress?.({ time, fraction: (time - start) / (end - start), steps: march.steps });
      };
      for (let index = 0; index < count; index++) {
        clock = performance.now();
        const time = frameTime(problem.time, index);
        do {
          if (Date.now() >= nextPause) {
            report(Math.min(march.time, time));
            await pause();
            nextPause = Date.now() + MILLISECONDS_BETWEEN_PAUSES;
          }
          signal?.throwIfAborted();
          if (march.time >= time) break;
          march.checkIfDue();
          reviewIfDue();
          march.step(time);
        } while (march.time < time);

        const state = march.stateAt(time);
        const observed = system.observe(time, state);
        const snapshot = derived?.addTo(observed, time, state) ?? observed;
        statistics.seconds.solve += (performance.now() - clock) / 1000;
        report(time);
        yield {
          index,
          time,
          grid: system.grid,
          ...snapshot,
          ...(problem.events && { events: log.splice(0) }),
        };
      }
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
