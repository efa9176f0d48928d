import type { Acceptance, CheckContext, IntegratorFacts } from '@nagumo/core';
import { weighMethod, type MethodProfile } from '@nagumo/numerics';
import { withWeakness } from '@nagumo/numerics/internal';
import { wallLayerWarnings } from './wall-data.js';

/** What every method of this package says of itself. */
export interface MethodEntry {
  readonly name: string;
  readonly summary: string;
  /**
   * The C in error = C·(h/T)ᵒʳᵈᵉʳ, where T gives Krogstad's method C = 1: the worse of its values
   * on Gray-Scott pulses and the Brusselator. Compact ETD takes those of the IF schemes.
   */
  readonly errorFactor: number;
  /** The longest stable step times the rate of N, for L = 0. */
  readonly stabilityLimit: number;
  /** Why it runs only on request, as a clause. */
  readonly weakness?: string;
  /** Along some axis it takes L by an integrating factor alone. */
  readonly integratingFactor?: boolean;
}

export function exponentialVerdict(
  context: CheckContext,
  {
    weakness,
    integratingFactor,
    ...profile
  }: Omit<MethodProfile, 'transforms'> & Pick<MethodEntry, 'weakness' | 'integratingFactor'>,
): Acceptance<IntegratorFacts> {
  const verdict = weighMethod(context, { ...profile, transforms: true });
  const reason = `exact for the linear part; ${verdict.reason}`;
  const warnings = [
    ...(verdict.warnings ?? []),
    ...(integratingFactor ? wallLayerWarnings(context) : []),
  ];
  return withWeakness({ ...verdict, reason, warnings }, weakness);
}
