import { NagumoError, type OptionSpec, type Problem, type Provider } from '@nagumo/core';
import {
  nonlinearSolver,
  type NonlinearOutcome,
  type NonlinearSolver,
  type NonlinearSolverFacts,
  type NonlinearSystem,
  type Splitting,
} from '@nagumo/numerics';
import { blocksOption, givenBlocks, pointBlocks } from '../blocks.js';
import { numberFault, numberOption } from '../settings.js';
import { blockSplitting } from './block-splitting.js';
import { DEFAULT_STOPPING, rootFinder, type Stopping, type Update } from './iteration.js';
import { newtonUpdate } from './newton.js';
import { checkSplitting, factorAt, oneStageUpdate, twoStageUpdate } from './relaxation.js';
import { scaledSplitting } from './scaled-splitting.js';

type SolverProvider = Provider<NonlinearSolver, NonlinearSolverFacts | undefined>;

const stoppingOptions: Record<string, OptionSpec> = {
  'root-tolerance': { summary: 'the residual at which a nonlinear solver stops', takes: 'number' },
  'iteration-limit': { summary: 'the most iterations of a nonlinear solver', takes: 'number' },
};

const relaxationOptions: Record<string, OptionSpec> = {
  ...stoppingOptions,
  blocks: blocksOption,
  'root-splitting': {
    summary: 'how a nonlinear solver splits its system',
    takes: ['jacobi', 'gauss-seidel'],
  },
  'newton-steps': { summary: 'Newton steps on each split algebraic system', takes: 'number' },
  'newton-below': { summary: 'the residual at which Newton takes over', takes: 'number' },
  'root-diagnostics': { summary: 'report the asymptotic factor at the root', takes: 'boolean' },
};

const twoStageOptions: Record<string, OptionSpec> = {
  ...relaxationOptions,
  'inner-steps': { summary: 'inner steps of two-stage relaxation', takes: 'number' },
  'inner-scale': { summary: 'the factor on the stand-in in the inner stage', takes: 'number' },
};

const numberKeys = {
  counts: ['iteration-limit', 'newton-steps', 'inner-steps'],
  positives: ['root-tolerance', 'newton-below', 'inner-scale'],
};

function stoppingOf(problem: Problem): Stopping {
  const tolerance = numberOption(problem, 'root-tolerance');
  const limit = numberOption(problem, 'iteration-limit') ?? DEFAULT_STOPPING.limit;
  return tolerance === undefined
    ? { ...DEFAULT_STOPPING, limit }
    : { tolerance, limit, watchesUpdates: false };
}

const hasStandIn = ({ constraints = [] }: Problem): boolean =>
  constraints.some(({ standIn }) => standIn);

type Finder = (x: Float64Array) => NonlinearOutcome;

/** A system that is solved at every step is set up only once. */
function solverOf(
  finderFor: (system: NonlinearSystem, x: Float64Array) => Finder,
): NonlinearSolver {
  const finders = new WeakMap<NonlinearSystem, Finder>();
  return {
    solve(system, x) {
      if (x.length !== system.size) {
        throw new NagumoError('input', `The guess has ${x.length} values, not ${system.size}.`);
      }
      const finder = finders.get(system) ?? finderFor(system, x);
      finders.set(system, finder);
      return finder(x);
    },
  };
}

function newtonProvider(
  name: string,
  summary: string,
  damping: 'damped' | 'plain',
): SolverProvider {
  return {
    provides: nonlinearSolver,
    name,
    summary,
    needs: [],
    options: stoppingOptions,
    check({ problem }) {
      const fault = numberFault(problem, numberKeys);
      if (fault) return { declined: fault };
      const treatment = damping === 'damped' ? 'and shortens' : 'but keeps';
      return {
        cost: (damping === 'damped' ? 1 : 1.5) * (hasStandIn(problem) ? 10 : 1),
        reason: `converges quadratically near a root, ${treatment} steps that do harm`,
        facts: { convergence: 'quadratic' },
        warnings: hasStandIn(problem) ? [`${name} uses the true Jacobian, not the stand-in.`] : [],
      };
    },
    create: ({ problem }) =>
      solverOf((system) =>
        rootFinder(system, { newton: newtonUpdate(system, damping) }, stoppingOf(problem)),
      ),
  };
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

function relaxationFinder(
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
  // Newton's dense matrix is made only if it is needed.
  let plain: Update | undefined;
  const newton: Update = (x, f) => (plain ??= newtonUpdate(system, 'plain'))(x, f);
  const newtonBelow = numberOption(problem, 'newton-below');
  const find = rootFinder(system, { newton, relaxation, newtonBelow }, stoppingOf(problem));
  if (problem.solver['root-diagnostics'] !== true) return find;
  return (x) => {
    const outcome = find(x);
    if (outcome.failure) return outcome;
    return { ...outcome, asymptoticFactor: factorAt(system, relaxation, x) };
  };
}

function relaxationProvider(name: string, summary: string, stages: 1 | 2): SolverProvider {
  return {
    provides: nonlinearSolver,
    name,
    summary,
    needs: [],
    options: stages === 1 ? relaxationOptions : twoStageOptions,
    check({ problem }) {
      const fault = numberFault(problem, numberKeys);
      if (fault) return { declined: fault };
      const reason = hasStandIn(problem)
        ? 'uses the stand-in for the Jacobian'
        : 'converges only linearly, and only where the coupling is weak';
      return { cost: 3 + stages, reason, facts: { convergence: 'linear' } };
    },
    create: ({ problem }) => solverOf((system, x) => relaxationFinder(problem, stages, system, x)),
  };
}

export const nonlinearSolvers: readonly SolverProvider[] = [
  newtonProvider('damped-newton', "Newton's method with halved steps", 'damped'),
  newtonProvider('newton', "plain Newton's method", 'plain'),
  relaxationProvider('newton-relaxation', "Newton's method on a splitting (NWR)", 1),
  relaxationProvider('two-stage-relaxation', 'the same with an inner splitting (NTSWR)', 2),
];
