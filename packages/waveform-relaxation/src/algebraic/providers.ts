import { NagumoError } from '@nagumo/core';
import type { CreateContext, OptionSpec, Problem, Provider } from '@nagumo/core';
import {
  nonlinearSolver,
  type NonlinearSolver,
  type NonlinearSolverFacts,
  type NonlinearSystem,
} from '@nagumo/numerics';
import { hybridFinder, newtonFinder, relaxationFinder, type Finder } from './finders.js';
import {
  demandUsableNumbers,
  relaxationOptions,
  stoppingOptions,
  twoStageOptions,
} from './options.js';

interface Method {
  readonly name: string;
  readonly summary: string;
  readonly reason: string;
  readonly convergence: NonlinearSolverFacts['convergence'];
  readonly usesStandIn: boolean;
  readonly options: Readonly<Record<string, OptionSpec>>;
  cost(problem: Problem): number;
  finder(problem: Problem, system: NonlinearSystem, guess: Float64Array): Finder;
}

/** From about this many unknowns, sweeps over a sparse Jacobian beat a dense factorisation. */
const MANY_UNKNOWNS = 50;
/** The factor on the cost of a method that would leave the problem's stand-in unused. */
const STAND_IN_UNUSED = 20;

const methods: readonly Method[] = [
  {
    name: 'damped-newton',
    summary: "Newton's method with halved steps",
    reason: 'converges quadratically near a root, and shortens steps that do harm',
    convergence: 'quadratic',
    usesStandIn: false,
    options: stoppingOptions,
    cost: () => 1,
    finder: (problem, system) => newtonFinder(problem, system, 'damped'),
  },
  {
    name: 'newton',
    summary: "plain Newton's method",
    reason: 'converges quadratically near a root, but keeps steps that do harm',
    convergence: 'quadratic',
    usesStandIn: false,
    options: stoppingOptions,
    cost: () => 1.5,
    finder: (problem, system) => newtonFinder(problem, system, 'plain'),
  },
  {
    name: 'relaxation-or-newton',
    summary: 'Gauss-Seidel relaxation while it converges fast, and otherwise damped Newton',
    reason: `needs no dense matrix if the coupling is weak, which pays from ${MANY_UNKNOWNS} unknowns`,
    convergence: 'linear',
    usesStandIn: false,
    options: stoppingOptions,
    cost: ({ fields }) => (fields.length >= MANY_UNKNOWNS ? 0.5 : 2),
    finder: hybridFinder,
  },
  {
    name: 'newton-relaxation',
    summary: "Newton's method on a splitting (NWR)",
    reason: 'takes a stand-in or a splitting for the Jacobian, and so converges only linearly',
    convergence: 'linear',
    usesStandIn: true,
    options: relaxationOptions,
    cost: () => 4,
    finder: (problem, system, guess) => relaxationFinder(problem, 1, system, guess),
  },
  {
    name: 'two-stage-relaxation',
    summary: "Newton's method on a splitting of a splitting (NTSWR)",
    reason: 'converges linearly, and its inner stage pays only if the outer one is hard to solve',
    convergence: 'linear',
    usesStandIn: true,
    options: twoStageOptions,
    cost: () => 5,
    finder: (problem, system, guess) => relaxationFinder(problem, 2, system, guess),
  },
];

/** A system that is solved at every step is set up only once. */
function solverOf(method: Method, context: CreateContext): NonlinearSolver {
  const finders = new WeakMap<NonlinearSystem, Finder>();
  let latest: Finder | undefined;
  context.remember((memory) => latest?.remember?.(memory)); // a run has only one system
  return {
    solve(system, x) {
      if (x.length !== system.size) {
        throw new NagumoError('input', `The guess has ${x.length} values, not ${system.size}.`);
      }
      latest = finders.get(system) ?? method.finder(context.problem, system, x);
      finders.set(system, latest);
      return latest(x);
    },
  };
}

function providerOf(method: Method): Provider<NonlinearSolver, NonlinearSolverFacts | undefined> {
  const { name, summary, reason, convergence, options } = method;
  return {
    provides: nonlinearSolver,
    name,
    summary,
    needs: [],
    options,
    check({ problem }) {
      demandUsableNumbers(problem);
      const { constraints = [], solver } = problem;
      const asksForBlocks = (solver['root-splitting'] ?? solver.blocks) !== undefined;
      const isUnused =
        constraints.some(({ standIn }) => standIn) && (asksForBlocks || !method.usesStandIn);
      return {
        cost: method.cost(problem) * (isUnused ? STAND_IN_UNUSED : 1),
        reason,
        facts: { convergence },
        warnings: isUnused ? [`With these options ${name} does not use the stand-in.`] : [],
      };
    },
    create: (context) => solverOf(method, context),
  };
}

export const nonlinearSolvers = methods.map(providerOf);
