import {
  backend,
  defineIntegrator,
  diagonalForm,
  space,
  type Acceptance,
  type CheckContext,
  type CreateContext,
  type Integrator,
  type IntegratorFacts,
  type Stepper,
} from '@nagumo/core';
import { axisParts } from '@nagumo/numerics';
import { ModalAlgebra, NodeSolver, reaction, Scope } from '@nagumo/numerics/internal';
import { exponentialVerdict, type MethodEntry } from '../verdict.js';
import type { Workspace } from './closure.js';
import { depthOf, type MultistepScheme } from './scheme.js';
import { starterOf } from './start-up.js';
import { multistepStepper } from './stepper.js';

export interface MultistepEntry extends MethodEntry {
  readonly scheme: MultistepScheme;
  /** It needs L to be a sum over the axes. */
  readonly compact?: boolean;
}

/** Typical counts in a step: Newton sweeps over the nodes, and evaluations of N within GMRES. */
const [SWEEPS, KRYLOV_PRODUCTS] = [3, 12];
const KRYLOV_VECTORS = 37;

export function multistepVerdict(
  context: CheckContext,
  {
    scheme,
    errorFactor,
    stabilityLimit,
    weakness,
    integratingFactor,
  }: Omit<MultistepEntry, 'name' | 'summary'>,
): Acceptance<IntegratorFacts> {
  const { modalWork, rateWork, restRate } = context.factsOf(space);
  const depth = depthOf(scheme);
  const coupled = typeof scheme.implicit === 'string';
  const nodeWork = SWEEPS * (2 * rateWork + context.problem.fields.length);
  const solveWork = coupled ? KRYLOV_PRODUCTS * (modalWork + 10) : scheme.implicit ? nodeWork : 0;
  return exponentialVerdict(context, {
    order: scheme.order,
    errorFactor,
    stabilityLimit,
    weakness,
    integratingFactor,
    work: modalWork + 2 + depth + solveWork,
    explicitRate: restRate,
    estimatesError: false,
    states: 9 + 2 * depth + (depth > 1 ? 14 : 0) + (coupled ? KRYLOV_VECTORS : 0),
  });
}

export function createMultistep(
  context: CreateContext,
  scheme: MultistepScheme,
  compact = false,
): Stepper {
  const form = context.get(diagonalForm);
  const scope = new Scope(context.get(backend), {});
  const firstAxis = compact ? context.get(axisParts).slice(0, 1) : [];
  let solver: NodeSolver | undefined;
  const workspace: Workspace = {
    system: context.get(space),
    form,
    scope,
    algebra: new ModalAlgebra(form, scope.backend, firstAxis, context),
    nodeSolver: () => (solver ??= new NodeSolver(context.get(reaction))),
  };
  return multistepStepper(scheme, workspace, starterOf(scheme, workspace));
}

export function multistepIntegrator(entry: MultistepEntry): Integrator {
  const { name, summary, scheme, compact } = entry;
  const solvesNodes = typeof scheme.implicit === 'number' && scheme.implicit > 0;
  return defineIntegrator({
    name,
    summary,
    order: scheme.order,
    multistep: depthOf(scheme) > 1,
    needs: [
      diagonalForm,
      backend,
      ...(solvesNodes ? [reaction] : []),
      ...(compact ? [axisParts] : []),
    ],
    check: (context) => multistepVerdict(context, entry),
    create: (context) => createMultistep(context, scheme, compact),
  });
}
