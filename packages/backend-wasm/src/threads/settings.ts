import { backend, NagumoError, type CreateContext } from '@nagumo/core';
import { findPlatform, type ThreadFacts } from './choice.js';
import type { PoolSettings } from './pool.js';

/** Handing a job over takes a microsecond or two, and moves its data between caches. */
const GRAIN_NANOSECONDS = 10_000;
/** About what a worker takes to start. A run that is shorter would only pay for it. */
const PRELUDE_NANOSECONDS = 40e6;
/** Several of a scheduler's time slices, so that a trial meets the delays of a busy machine. */
const TRIAL_NANOSECONDS = 10e6;
/** Two threads lost on 256², and gained a fifth on 384². */
const SMALLEST_TRANSFORM = 2 ** 17;
const PATIENCE_MILLISECONDS = 10_000;

/** The pool that the plan promised, or undefined for one thread. */
export function poolSettings(context: CreateContext): PoolSettings | undefined {
  const threads = (context.factsOf(backend) as ThreadFacts).poolSize;
  const platform = threads > 1 ? findPlatform() : undefined;
  if (!platform) return undefined;
  const isAsked = context.problem.solver.threads !== undefined;
  return {
    threads,
    platform,
    grain: GRAIN_NANOSECONDS,
    prelude: isAsked ? 0 : PRELUDE_NANOSECONDS,
    smallestTransform: isAsked ? 0 : SMALLEST_TRANSFORM,
    trial: TRIAL_NANOSECONDS,
    patienceMilliseconds: PATIENCE_MILLISECONDS,
    onAbsence(cause) {
      const reason = `A worker thread could not start: ${cause.replace(/\.$/, '')}.`;
      if (isAsked) throw new NagumoError('computation', reason, { remedy: 'Set threads to 1.' });
      context.warn(`${reason} The run goes on without it.`);
    },
  };
}
