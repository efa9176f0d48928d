// For dy = f dt + Σ gⱼ dWⱼ in Itô's sense. Lⱼ = Σ gⱼ·∂/∂y is the derivative along the j-th noise.
import type { Expression, Problem } from '@nagumo/core';
import { add, constant, multiply, subtract, symbol } from '@nagumo/equations';
import { variationOf } from '../forms/tangent.js';

/** The variance of each ΔW: h, over the cell's volume in space. */
export const VARIANCE = '#variance';
export const incrementName = (source: string): string => `#ΔW ${source}`;

export function sourcesOf({ fields }: Problem): string[] {
  return [...new Set(fields.flatMap(({ noise }) => Object.keys(noise ?? {})))];
}

export function amplitudeOf({ fields }: Problem, field: number, source: string): Expression {
  const { noise = {} } = fields[field];
  return Object.hasOwn(noise, source) ? noise[source] : constant(0);
}

/** Lⱼgₖ, for one field. */
export function alongNoise(problem: Problem, field: number, j: string, k: string): Expression {
  const direction = new Map(
    problem.fields.map(({ name }, i) => [name, amplitudeOf(problem, i, j)]),
  );
  return variationOf(amplitudeOf(problem, field, k), direction);
}

/** What the noise adds to one field in a step. */
export type NoiseFormula = (problem: Problem, field: number) => Expression;

const increment = (source: string): Expression => symbol(incrementName(source));

/** Σ gⱼ ΔWⱼ */
export const maruyama: NoiseFormula = (problem, field) =>
  add(...sourcesOf(problem).map((j) => multiply(amplitudeOf(problem, field, j), increment(j))));

/** Σ gⱼ ΔWⱼ − ½ Σ Lⱼgⱼ h: the Stratonovich form, in which Heun's method has the Itô solution. */
export const stratonovich: NoiseFormula = (problem, field) => {
  const drift = add(...sourcesOf(problem).map((j) => alongNoise(problem, field, j, j)));
  return subtract(maruyama(problem, field), multiply(1 / 2, drift, symbol(VARIANCE)));
};

/** Σ gⱼ ΔWⱼ + ½ Σ Lⱼgₖ (ΔWⱼ ΔWₖ − δⱼₖ h), which needs Lⱼgₖ = Lₖgⱼ. */
export const milstein: NoiseFormula = (problem, field) => {
  const sources = sourcesOf(problem);
  const own = Object.keys(problem.fields[field].noise ?? {});
  const products = sources.flatMap((j) =>
    own.map((k) => multiply(alongNoise(problem, field, j, k), increment(j), increment(k))),
  );
  return add(stratonovich(problem, field), multiply(1 / 2, add(...products)));
};
