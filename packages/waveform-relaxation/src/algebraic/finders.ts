// The iterations that a problem's options ask for, set up for one system.
import { NagumoError, type Memory, type Problem } from '@nagumo/core';
import type { NonlinearOutcome, NonlinearSystem, Splitting } from '@nagumo/numerics';
import { givenBlocks, pointBlocks } from '../blocks.js';
import { numberOption } from '../settings.js';
import { blockSplitting } from './block-splitting.js';
import { rootFinder, type Update } from './iteration.js';
import { newtonUpdate } from './newton.js';
import { stoppingOf } from './options.js';
import { checkSplitting, factorAt, oneStageUpdate, twoStageUpdate } from './relaxation.js';
import { scaledSplitting } from './scaled-splitting.js';

export interface Finder {
  (x: Float64Array): NonlinearOutcome;
  /** If one search bears on the next. */
  remember?(memory: Memory): void;
}

export function newtonFinder(
  problem: Problem,
  system: NonlinearSystem,
  damping: 'damped' | 'plain',
): Finder {
  return rootFinder(system, { newton: newtonUpdate(system, damping) }, stoppingOf(problem));
}

/** Its dense matrix is made only if it is needed. */
function lazyNewton(system: NonlinearSystem): Update {
  let update: Update | undefined;
  return (x, f) => (update ??= newtonUpdate(system, 'plain'))(x, f);
}

/** The system's own splitting or stand-in if it has one, unless the problem asks for a ready-made one. */
function splittingOf(problem: Problem, system: NonlinearSystem, x: Float64Array): Splitting {
  const { size, splitting, names } = system;
  const kind = problem.solver['root-splitting'];
  const innerScale = numberOption(problem, 'inner-scale');
  const asksForBlocks = kind !== undefined || problem.solver.blocks !== undefined;
  if (!asksForBlocks && !splitting && system.standIn) {
    const [residual, standIn] = [system.residual.bind(system), system.standIn.bind(system)];
    return scaledSplitting(size, residual, standIn, innerScale ?? 1);
  }
  if (innerScale !== undefined) {
    throw new NagumoError('input', 'inner-scale multiplies a stand-in, but none is in use.', {
      place: problem.places?.['solver.inner-scale'],
      remedy:
        'Remove it, or give each constraint a "stand-in" and leave root-splitting and blocks out.',
    });
  }
  if (!asksForBlocks && splitting) {
    checkSplitting(system, splitting, x);
    return splitting;
  }
  const blocks = givenBlocks(problem, names ?? pointBlocks(size).map(([i]) => `x${i + 1}`));
  const order = kind === 'jacobi' ? kind : 'gauss-seidel';
  return blockSplitting(system, order, blocks ?? pointBlocks(size));
}

export function relaxationFinder(
  problem: Problem,
  stages: 1 | 2,
  system: NonlinearSystem,
  guess: Float64Array,
): Finder {
  const splitting = splittingOf(problem, system, guess);
  const newtonSteps = numberOption(problem, 'newton-steps') ?? 1;
  const innerSteps = numberOption(problem, 'inner-steps') ?? 2;
  const relaxation =
    stages === 1
      ? oneStageUpdate(system.size, splitting, newtonSteps)
      : twoStageUpdate(system.size, splitting, newtonSteps, innerSteps);
  const newton = lazyNewton(system);
  const newtonBelow = numberOption(problem, 'newton-below');
  const find = rootFinder(system, { newton, relaxation, newtonBelow }, stoppingOf(problem));
  if (problem.solver['root-diagnostics'] !== true) return find;
  return (x) => {
    const outcome = find(x);
    if (outcome.failure) return outcome;
    return { ...outcome, asymptoticFactor: factorAt(system, relaxation, x) };
  };
}

/** Enough for a factor of ½, at which the sweeps still cost less than a large dense matrix. */
const TRIAL_SWEEPS = 50;

/** Gauss-Seidel by points. Once that has failed, damped Newton from the same guess, and from then on. */
export function hybridFinder(problem: Problem, system: NonlinearSystem): Finder {
  const splitting = blockSplitting(system, 'gauss-seidel', pointBlocks(system.size));
  const updates = {
    newton: lazyNewton(system),
    relaxation: oneStageUpdate(system.size, splitting, 1),
  };
  const stopping = stoppingOf(problem);
  const relax = rootFinder(system, updates, {
    ...stopping,
    limit: Math.min(stopping.limit, TRIAL_SWEEPS),
  });
  const guess = new Float64Array(system.size);
  let hasFailed = false;
  let fallback: Finder | undefined;
  const find: Finder = (x) => {
    if (!hasFailed) {
      guess.set(x);
      const outcome = relax(x);
      if (!outcome.failure) return outcome;
      x.set(guess);
      hasFailed = true;
    }
    fallback ??= newtonFinder(problem, system, 'damped');
    return fallback(x);
  };
  find.remember = (memory) => ({ hasFailed } = memory.keep({ hasFailed }));
  return find;
}
