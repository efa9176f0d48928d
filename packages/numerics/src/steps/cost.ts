import {
  isAdaptive,
  rounded,
  space,
  timeGrid,
  toleranceOf,
  type Acceptance,
  type CheckContext,
  type IntegratorFacts,
  type Problem,
  type SystemFacts,
} from '@nagumo/core';

/** What the cost of an integrator depends on. */
export interface MethodProfile {
  readonly order: number;
  /** Its error at a given step, as a multiple of a good method's of the same order. */
  readonly errorFactor?: number;
  /** Work for a step, in passes that add one state to another. */
  readonly work: number;
  /** The fastest rate that it treats explicitly, and the largest stable step times that rate. */
  readonly explicitRate: number;
  readonly stabilityLimit: number;
  /** False if the time loop must estimate the error, which takes three steps for two. */
  readonly estimatesError: boolean;
  /** It passes the state through transforms, which leave rounding noise everywhere. */
  readonly transforms?: boolean;
  /** How many states it stores. */
  readonly states: number;
}

/** Noise of 1e-16 that grows by this many factors of e begins to show. */
const VISIBLE_GROWTH = 20;

/** A warning if the rounding noise of transforms will grow into a false front. */
export function ignitionWarning(
  { time }: Problem,
  { invasionRate }: Pick<SystemFacts, 'invasionRate'>,
): string | undefined {
  if (invasionRate * (time.end - time.start) <= VISIBLE_GROWTH) return undefined;
  return (
    'A front invades an unstable state, where the rounding noise of transforms grows too. It may ' +
    `show from t = ${rounded(time.start + VISIBLE_GROWTH / invasionRate)}. ` +
    'Differences with an explicit integrator have no such noise.'
  );
}

/** The copies and the comparison that step doubling adds, in passes over a state. */
const DOUBLING_WORK = 20;

/** The factor on the cost of a plan that is likely to give a wrong answer or none. */
export const LAST_RESORT = 1e6;

/**
 * The verdict of an integrator that accepts a problem. Its cost is the work to reach the tolerance
 * with steps that are also stable. Given steps do not change that, so accuracy decides among them.
 */
export function weighMethod(
  context: CheckContext,
  method: MethodProfile,
): Acceptance<IntegratorFacts> {
  const { problem } = context;
  const facts = context.factsOf(space);
  const span = problem.time.end - problem.time.start;
  const adaptive = isAdaptive(problem);

  const doubling = adaptive && !method.estimatesError;
  // A doubled step is made of two that meet the tolerance, but the whole one must be stable too.
  const stepPerTimeScale =
    (doubling ? 2 : 1) * (toleranceOf(problem) / (method.errorFactor ?? 1)) ** (1 / method.order);
  const work = doubling ? 3 * method.work + DOUBLING_WORK : method.work;
  const accurateSteps = span / (facts.timeScale * stepPerTimeScale);
  const longestStable = method.stabilityLimit / method.explicitRate;
  const steps = Math.max(accurateSteps, span / longestStable);

  const warnings: string[] = [];
  const given = Math.min(
    problem.solver.dt ?? Infinity,
    context.factsOf(timeGrid)?.longestStep ?? Infinity,
  );
  const dt = given < Infinity ? Math.min(given, problem.time.every, span) : 0;
  const unstable = dt > 1.1 * longestStable;
  if (unstable) {
    warnings.push(
      `dt = ${rounded(dt)} is beyond the stability limit, about ${rounded(longestStable)}.`,
    );
  }
  const ignition = method.transforms ? ignitionWarning(problem, facts) : undefined;
  if (ignition) warnings.push(ignition);

  const limit =
    steps > accurateSteps || unstable
      ? `stability holds its step below ${rounded(longestStable)}`
      : 'accuracy alone limits its step';
  const caveat = ignition ? '; its rounding noise would ignite the unstable state' : '';
  return {
    cost: steps * work * LAST_RESORT ** warnings.length,
    reason: `order ${method.order}, and ${limit}${caveat}`,
    facts: { longestStableStep: longestStable, stepPerTimeScale },
    warnings,
    bytes: 8 * facts.size * (method.states + (doubling ? 3 : 0)),
  };
}
