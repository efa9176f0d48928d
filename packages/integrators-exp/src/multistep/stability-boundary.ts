import { NagumoError } from '@nagumo/core';
import { OperatorFunction } from '@nagumo/numerics/internal';
import { multistepEntries, weightedEntries } from './methods.js';
import type { MultistepScheme } from './scheme.js';
import { weightBound } from './weighted.js';

export interface BoundaryOptions {
  /** qh, in the test equation u′ = −qu + λu. For compact ETD, a list with the share of each axis. */
  readonly damping: number | readonly number[];
  /** w₁ of a weighted scheme. By default its bound at this damping. */
  readonly implicitWeight?: number;
}

export interface Complex {
  readonly re: number;
  readonly im: number;
}

function schemeNamed(name: string, damping: number, w1?: number): MultistepScheme {
  const refuse = (reason: string, remedy: string): never => {
    throw new NagumoError('input', reason, { remedy });
  };
  const weighted = weightedEntries.find((entry) => entry.name === name);
  if (weighted) return weighted.schemeFor(w1 ?? weightBound(damping));
  const names = [...multistepEntries, ...weightedEntries].map((entry) => entry.name);
  const { scheme } =
    multistepEntries.find((entry) => entry.name === name) ??
    refuse(`There is no stability boundary for "${name}".`, `Choose from ${names.join(', ')}.`);
  return w1 === undefined ? scheme : refuse(`${name} has no implicitWeight.`, 'Leave it out.');
}

const asOperator = (z: number): OperatorFunction =>
  new OperatorFunction([{ width: 1, entries: Float64Array.of(z) }]);

/**
 * The curve θ ↦ λh on which a step of an IIF, IF-AB, multistep ETD or weighted method multiplies
 * the solution of u′ = −qu + λu by ζ = e^(iθ). The term −qu is L, and λu is N, so that
 *
 *     λh = (ζ − E)/(Aζ + Σ Bⱼ ζ⁻ʲ).
 */
export function stabilityBoundary(
  name: string,
  { damping, implicitWeight }: BoundaryOptions,
): (angle: number) => Complex {
  const byAxis = [damping].flat();
  const total = byAxis.reduce((sum, share) => sum + share);
  const { coefficients, known, implicit } = schemeNamed(name, total, implicitWeight);
  const values = coefficients(asOperator(-total), [asOperator(-byAxis[0])]);
  const valueOf = (key: string): number => (values[key] as OperatorFunction).blocks[0].entries[0];

  let propagator = 0;
  const terms = [{ power: 1, factor: typeof implicit === 'string' ? valueOf(implicit) : implicit }];
  for (const [key, { u = 0, ...slopes }] of Object.entries(known)) {
    propagator += u * valueOf(key);
    for (const [slope, weight] of Object.entries(slopes)) {
      terms.push({ power: 1 - Number(slope.slice(1)), factor: weight * valueOf(key) });
    }
  }

  return (angle) => {
    const [a, b] = [Math.cos(angle) - propagator, Math.sin(angle)];
    let [c, d] = [0, 0];
    for (const { power, factor } of terms) {
      c += factor * Math.cos(power * angle);
      d += factor * Math.sin(power * angle);
    }
    const squared = c * c + d * d;
    return { re: (a * c + b * d) / squared, im: (b * c - a * d) / squared };
  };
}
