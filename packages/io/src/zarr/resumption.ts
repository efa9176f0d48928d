import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { NagumoError, type Checkpoint, type Problem } from '@nagumo/core';
import { parseProblem, type ProblemOptions } from '@nagumo/equations';
import { changesBetween, type Change } from '@nagumo/equations/internal';
import { readCheckpoint } from './checkpoint-file.js';
import { openStore, type StoredResult } from './store-reader.js';

export interface Resumption {
  readonly stored: StoredResult;
  /** If the store has none, it is empty, and has the run repeat its steps to the last frame. */
  readonly checkpoint: Checkpoint;
  /** As given, but with the stored spacing of the frames unless it states its own. */
  readonly problem: Problem;
}

const MOST_CHANGES_NAMED = 5;

function describe({ key, before, after }: Change): string {
  if ([before, after].some((value) => typeof value === 'object')) return `${key} is different`;
  const [was, is] = [before, after].map((value) => JSON.stringify(value) ?? 'not set');
  return `${key} was ${was} and is now ${is}`;
}

function isAllowed({ key, before, after }: Change): boolean {
  return key === 'solver.threads' || (key === 'time.end' && Number(after) > Number(before));
}

function checkpointOf(path: string, stored: StoredResult, plannedEnd: number): Checkpoint {
  const { times, attributes } = stored;
  const { space, integrator, backend } = attributes.plan;
  const found = readCheckpoint(path);
  const checkpoint =
    found && times[found.frames - 1] === found.time
      ? found
      : {
          format: 1,
          frames: times.length,
          time: times[times.length - 1],
          providers: { space, integrator, backend },
          plannedEnd,
          entries: {},
        };
  return { ...checkpoint, fields: stored.frame(checkpoint.frames - 1).fields };
}

/**
 * What a run needs to go on with a store; undefined if that holds no frame. It refuses a problem
 * that differs from the stored one in more than a later end and the number of threads. `set` is
 * what the problem was parsed with.
 */
export function resumeFrom(
  path: string,
  given: Problem,
  set: ProblemOptions['set'] = {},
): Resumption | undefined {
  if (!existsSync(join(path, '.zmetadata'))) return undefined;
  const stored = openStore(path);
  const { attributes, files, times } = stored;
  if (times.length === 0) return undefined;
  if (attributes.plan.integrator === 'none') {
    const remedy = 'Name the folder of a run.';
    throw new NagumoError('input', `${path} holds a steady state.`, { remedy });
  }
  const earlier = parseProblem(attributes.problem, { ...attributes.overrides, files });
  const statesSpacing = given.places?.['time.every'] ?? set['time.every'] ?? set.time;
  const { every } = statesSpacing === undefined ? earlier.time : given.time;
  const problem = { ...given, time: { ...given.time, every } };

  const changes = changesBetween(earlier, problem).filter((change) => !isAllowed(change));
  if (changes.length > 0) {
    const named = changes.slice(0, MOST_CHANGES_NAMED).map(describe).join('; ');
    throw new NagumoError('input', `${path} was computed from another problem: ${named}.`, {
      place: given.places?.[changes[0].key],
      remedy: 'Only a later time.end may differ. Undo the change, or begin a new result.',
    });
  }
  return { stored, checkpoint: checkpointOf(path, stored, earlier.time.end), problem };
}
