import { NagumoError, type Integrator } from '@nagumo/core';
import type { Tableau } from '@nagumo/numerics';
import { lawson } from './lawson.js';
import { schemeIntegrator } from './provider.js';

export interface IntegratingFactorMethod {
  /** What users give as `integrator`. */
  readonly name: string;
  readonly summary?: string;
  /** With `embedded` weights the method estimates its own error. */
  readonly tableau: Tableau;
  /** For the resolver. The default fits the errors of five tableaux on Gray-Scott pulses. */
  readonly errorFactor?: number;
}

/** Leaves room for coefficients that were typed as decimals. */
const sumsTo = (row: readonly number[], total: number): boolean =>
  Math.abs(row.reduce((sum, entry) => sum + entry, 0) - total) < 1e-8;

function faultOf({ order, a, b, c, embedded = b, stabilityLimit }: Tableau): string | undefined {
  if (!Number.isInteger(order) || order < 1) return 'its order must be a positive whole number';
  if (!(stabilityLimit > 0)) return 'its stabilityLimit must be positive';
  if ([b, c, embedded].some(({ length }) => length !== a.length)) {
    return 'a, b, c and embedded must each have one entry for each stage';
  }
  for (const [i, row] of a.entries()) {
    if (row.length !== i) return `a[${i}] must have ${i} entries, as the method must be explicit`;
    if (!sumsTo(row, c[i])) return `a[${i}] must sum to c[${i}]`;
  }
  return sumsTo(b, 1) && sumsTo(embedded, 1) ? undefined : 'its weights must sum to 1';
}

/** The integrating-factor (Lawson) form of any explicit Runge-Kutta method, for `definePlugin`. */
export function integratingFactor({
  name,
  summary = 'a Runge-Kutta method with an integrating factor',
  tableau,
  errorFactor = Math.min(400, 7.5 ** (tableau.order - 1)),
}: IntegratingFactorMethod): Integrator {
  const fault = faultOf(tableau);
  if (fault) throw new NagumoError('input', `The tableau of "${name}" is unsound: ${fault}.`);

  const runsBackwards = tableau.c.some((node, i) => node < tableau.c[i - 1] || node > 1);
  return schemeIntegrator({
    name,
    summary,
    scheme: lawson(tableau),
    errorFactor,
    stabilityLimit: tableau.stabilityLimit,
    integratingFactor: true,
    weakness: runsBackwards
      ? 'a stage runs diffusion backwards, which holds the step down on fine grids'
      : 'it shifts steady states, and loses order at walls with given values',
  });
}
