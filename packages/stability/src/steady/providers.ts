import {
  defineCapability,
  diagonalForm,
  loopOptions,
  outputs,
  rightHandSide,
  space,
  type CheckContext,
  type CreateContext,
  type Expression,
  type Frame,
  type Problem,
  type Provider,
  type Verdict,
} from '@nagumo/core';
import { contains, symbol, symbolsOf } from '@nagumo/equations';
import { isJump } from '@nagumo/equations/internal';
import { LAST_RESORT } from '@nagumo/numerics';
import { maximumNorm, variationOf, wallFormulas } from '@nagumo/numerics/internal';
import { SteadyEquations } from './equations.js';
import { iterateToFixedPoint } from './fixed-point.js';
import { jacobianSolver } from './jacobian-solvers.js';
import { Newton } from './newton.js';

/** A solution of the discretised f(u) = 0. It need not be stable. */
export interface SteadyState {
  readonly frame: Frame;
  readonly iterations: number;
  /** The largest rate that is left. */
  readonly residual: number;
}

/** Building it throws a `NagumoError` if the iteration does not converge. */
export const steadyState = defineCapability<SteadyState>('steady', 'a steady state on the grid');

function formulasOf(problem: Problem): Expression[] {
  return [...problem.fields.map(({ equation }) => equation), ...wallFormulas(problem)];
}

function isLinear(problem: Problem): boolean {
  const changes = new Map(problem.fields.map(({ name }) => [name, symbol('#change')]));
  const isField = (node: Expression): boolean => node.kind === 'symbol' && changes.has(node.name);
  // The variation takes jumps as flat, so they are looked for separately.
  const jumps = (node: Expression): boolean => isJump(node) && contains(node, isField);
  return formulasOf(problem).every(
    (formula) => !contains(variationOf(formula, changes), isField) && !contains(formula, jumps),
  );
}

function accept(context: CheckContext, cost: number, reason: string): Verdict<undefined> {
  const { problem } = context;
  if (formulasOf(problem).some((formula) => symbolsOf(formula).has('t'))) {
    return { declined: 'an equation or a wall depends on t, so there is no steady state' };
  }
  if (problem.solver.dt !== undefined) return { declined: 'takes no steps in time, and so no dt' };
  const isNoisy = problem.fields.some(({ noise }) => noise);
  const warnings = isNoisy
    ? ['The steady state is that of the equations without their noise.']
    : [];
  return { cost, reason, warnings, bytes: 8 * 6 * context.factsOf(space).size };
}

type Method = (
  context: CreateContext,
  equations: SteadyEquations,
) => { state: Float64Array; iterations: number };

function solveBy(method: Method): (context: CreateContext) => SteadyState {
  return (context) => {
    const equations = new SteadyEquations(context);
    const { system } = equations;
    const { state, iterations } = method(context, equations);
    const rates = system.createState();
    equations.residual(state, rates);
    const time = context.problem.time.start;
    const observed = system.observe(time, state);
    const derived = context.problem.outputs?.length ? context.get(outputs) : undefined;
    const snapshot = derived?.addTo(observed, time, state) ?? observed;
    const frame = { index: 0, time, grid: system.grid, ...snapshot };
    return { frame, iterations, residual: maximumNorm(rates) };
  };
}

function byNewton(solve: (newton: Newton) => Float64Array): Method {
  return (context, equations) => {
    const { start, end } = context.problem.time;
    const newton = new Newton(equations, context.get(jacobianSolver), end - start);
    return { state: solve(newton), iterations: newton.iterations };
  };
}

const common = {
  provides: steadyState,
  handles: ['noise'],
  options: { tolerance: loopOptions.tolerance },
} as const;

export const steadySolvers: Provider<SteadyState, undefined>[] = [
  {
    ...common,
    name: 'linear',
    summary: 'one factorisation, for equations and walls that are linear in the fields',
    needs: [rightHandSide, jacobianSolver],
    check: (context) =>
      isLinear(context.problem)
        ? accept(context, 1, 'the equations are linear')
        : { declined: 'needs equations and walls that are linear in the fields' },
    create: solveBy(byNewton((newton) => newton.solveLinear())),
  },
  {
    ...common,
    name: 'newton',
    summary: "Newton's method, damped, with steps in pseudo-time to fall back on",
    needs: [rightHandSide, jacobianSolver],
    check: (context) => accept(context, 2, 'it converges fast near any regular steady state'),
    create: solveBy(byNewton((newton) => newton.solveNonlinear())),
  },
  {
    ...common,
    name: 'pseudo-time',
    summary: "implicit steps of growing length, which end in Newton's method",
    needs: [rightHandSide, jacobianSolver],
    check: (context) => accept(context, 10, 'it tends to the steady state that a run would reach'),
    create: solveBy(byNewton((newton) => newton.solveByRelaxing())),
  },
  {
    ...common,
    name: 'fixed-point',
    summary: 'solves with L alone, taking the rest from the last iterate',
    needs: [rightHandSide, diagonalForm],
    check: (context) =>
      accept(context, LAST_RESORT, 'it converges only where L outweighs the rest'),
    create: solveBy(iterateToFixedPoint),
  },
];
