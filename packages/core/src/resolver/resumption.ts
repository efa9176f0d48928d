import type { Checkpoint } from '../contracts/checkpoint.js';
import type { Problem } from '../contracts/problem.js';
import { NagumoError } from '../errors.js';
import { CHECKPOINT_FORMAT } from '../loop/memory.js';
import type { Resolution } from './resolve.js';
import { namesIn, type Draft } from './search.js';

/** The first provider of a checkpoint's plan that another plan lacks. */
export function missingProvider({ providers }: Checkpoint, draft: Draft): string | undefined {
  const chosen = namesIn(draft);
  return Object.entries(providers).find(([role, name]) => chosen[role] !== name)?.[1];
}

/** The plan with which the run of a checkpoint began, or a new one if that can no longer be had. */
export function resolveAgain(
  problem: Problem,
  checkpoint: Checkpoint,
  resolveFor: (planned: Problem) => Resolution,
): Resolution {
  const { format, time, providers, plannedEnd } = checkpoint;
  if (format > CHECKPOINT_FORMAT) {
    const reason = `The checkpoint has format ${format}; this version reads up to ${CHECKPOINT_FORMAT}.`;
    throw new NagumoError('input', reason, { remedy: 'Update Nagumo.' });
  }
  if (problem.time.end < time) {
    throw new NagumoError('input', `The checkpoint was taken after the end, at t = ${time}.`);
  }
  const planned = { ...problem, time: { ...problem.time, end: plannedEnd } };
  const resolution = resolveFor(planned);
  if (missingProvider(checkpoint, resolution.draft) === undefined) return resolution;
  try {
    return resolveFor({ ...planned, solver: { ...problem.solver, ...providers } });
  } catch (error) {
    if (error instanceof NagumoError) return resolution;
    throw error;
  }
}
