import type { Acceptance, IntegratorFacts } from '@nagumo/core';
import { LAST_RESORT } from './cost.js';

/** A method with a weakness, given as a clause, runs only when named or when nothing else can. */
export function withWeakness(
  verdict: Acceptance<IntegratorFacts>,
  weakness: string | undefined,
): Acceptance<IntegratorFacts> {
  if (!weakness) return verdict;
  return {
    ...verdict,
    cost: verdict.cost * LAST_RESORT,
    reason: `${verdict.reason}; but ${weakness}`,
  };
}
