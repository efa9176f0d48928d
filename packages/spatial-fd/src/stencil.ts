import type { Expression } from '@nagumo/core';
import { add, constant, multiply, subtract } from '@nagumo/equations';

/** Weights by distance in nodes, for a spacing of 1. */
export type Stencil = ReadonlyMap<number, number>;

export const sequence = (count: number, first = 0): number[] =>
  Array.from({ length: count }, (_, i) => first + i);

/**
 * The weights that give a derivative, at x, of the polynomial through the points. On whole and half
 * numbers all is exact but one division, so mirror images get equal weights.
 */
export function lagrangeWeights(points: readonly number[], x: number, derivative = 0): number[] {
  const factorial = sequence(derivative, 1).reduce((product, k) => product * k, 1);
  return points.map((point) => {
    let powers = [1]; // of s, in Π (s + x − other)
    let denominator = 1;
    for (const other of points) {
      if (other === point) continue;
      const before = powers;
      powers = [...before, 0].map((value, k) => value * (x - other) + (k > 0 ? before[k - 1] : 0));
      denominator *= point - other;
    }
    return (factorial * powers[derivative]) / denominator;
  });
}

function symmetricStencil(count: number, derivative: number): Stencil {
  const points = sequence(count, -(count - 1) / 2);
  const weights = lagrangeWeights(points, 0, derivative);
  const entries = points.map((point, i): [number, number] => [point, weights[i]]);
  return new Map(entries.filter(([, weight]) => weight !== 0));
}

/** The narrowest stencil of that order on whole distances. */
export function centralStencil(derivative: number, order: number): Stencil {
  if (derivative === 0) return new Map([[0, 1]]);
  return symmetricStencil(2 * Math.ceil(derivative / 2) + order - 1, derivative);
}

/** For an odd derivative it reads between the nodes. At order 2 it is δⁿ, δu = u(+½) − u(−½). */
export function staggeredStencil(derivative: number, order: number): Stencil {
  if (derivative % 2 === 0) return centralStencil(derivative, order);
  return symmetricStencil(derivative + order - 1, derivative);
}

/** The value halfway between two nodes. */
export const midpointStencil = (order: number): Stencil => symmetricStencil(order, 0);

/** The central stencil turns exp(ikx) into iⁿ times this times exp(ikx). */
export function centralResponse(spacing: number, k: number, derivative: number, order = 2): number {
  const angle = k * spacing;
  if (order === 2) {
    const response = ((2 * Math.sin(angle / 2)) / spacing) ** derivative;
    return derivative % 2 === 0 ? response : response * Math.cos(angle / 2);
  }
  let sum = 0;
  for (const [distance, weight] of centralStencil(derivative, order)) {
    // The weights sum to 0, so cos may give way to cos − 1, which does not cancel for long waves.
    const phase = distance * angle;
    sum += weight * (derivative % 2 === 0 ? -2 * Math.sin(phase / 2) ** 2 : Math.sin(phase));
  }
  return (derivative % 4 >= 2 ? -sum : sum) / spacing ** derivative;
}

/** Opposite neighbours are added first, so that a symmetric state stays symmetric to the last bit. */
function sumInPairs(values: readonly Expression[]): Expression {
  if (values.length <= 2) return add(...values);
  return add(add(values[0], values[1]), sumInPairs(values.slice(2)));
}

/** Σ weight·value, with one product for all values of equal weight. */
export function weightedSum(terms: readonly (readonly [number, Expression])[]): Expression {
  const weights = [...new Set(terms.map(([weight]) => weight))].filter((weight) => weight !== 0);
  return weights
    .sort((a, b) => b - a)
    .reduce<Expression>((sum, weight) => {
      const values = terms.filter((term) => term[0] === weight).map(([, value]) => value);
      const part = multiply(Math.abs(weight), sumInPairs(values));
      return weight > 0 ? add(sum, part) : subtract(sum, part);
    }, constant(0));
}

export function applyStencil(
  stencil: Stencil,
  valueAt: (distance: number) => Expression,
): Expression {
  return weightedSum([...stencil].map(([distance, weight]) => [weight, valueAt(distance)]));
}
