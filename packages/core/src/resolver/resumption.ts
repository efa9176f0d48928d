import type { Checkpoint } from '../contracts/checkpoint.js';
import type { Problem } from '../contracts/problem.js';
import { CHECKPOINT_FORMAT, unfitCheckpoint } from '../loop/memory.js';
import type { Resolution } from './resolve.js';
import { namesIn } from './search.js';

/** The plan with which the run of a checkpoint began, whatever would be chosen now. */
export function resolveAgain(
  problem: Problem,
  { format, time, providers: named, plannedEnd }: Checkpoint,
  resolveFor: (planned: Problem) => Resolution,
): Resolution {
  if (format > CHECKPOINT_FORMAT) throw unfitCheckpoint('a later version of Nagumo took it');
  if (problem.time.end < time) throw unfitCheckpoint(`it was taken after the end, at t = ${time}`);
  const planned = { ...problem, time: { ...problem.time, end: plannedEnd } };
  const resolution = resolveFor(planned);
  const chosen = namesIn(resolution.draft);
  const isSame = Object.keys(named).every((role) => chosen[role] === named[role]);
  return isSame ? resolution : resolveFor({ ...planned, solver: { ...problem.solver, ...named } });
}
