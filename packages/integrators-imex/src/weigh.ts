import { isAdaptive, type Acceptance, type CheckContext, type IntegratorFacts } from '@nagumo/core';
import { weighMethod, splitForm, type MethodProfile } from '@nagumo/numerics';
import { withWeakness } from '@nagumo/numerics/internal';

export interface SplitProfile extends Pick<
  MethodProfile,
  'order' | 'errorFactor' | 'stabilityLimit' | 'states'
> {
  /** In a step: evaluations of N, solves, and passes over vectors for the sums. */
  readonly evaluations: number;
  readonly solves: number;
  readonly passes: number;
  readonly estimatesError?: boolean;
  /** The share of L's rate that limits the step as N's does. */
  readonly explicitShare?: number;
  /** Why it must not be chosen unless it is asked for. */
  readonly weakness?: string;
}

/** The verdict of an integrator that runs on a split form. */
export function weighSplitMethod(
  context: CheckContext,
  method: SplitProfile,
): Acceptance<IntegratorFacts> {
  const facts = context.factsOf(splitForm);
  const { evaluations, solves, passes, explicitShare = 0, estimatesError = false } = method;
  const conversions = isAdaptive(context.problem) ? 2 : 0;
  const verdict = weighMethod(context, {
    ...method,
    work:
      evaluations * facts.restWork +
      solves * facts.solveWork +
      conversions * facts.conversionWork +
      passes,
    explicitRate: facts.restRate + explicitShare * facts.linearRate,
    transforms: facts.transforms,
    estimatesError,
  });
  return withWeakness(verdict, method.weakness);
}

export const RINGS = 'it does not damp stiff modes, so rough data ring';
