import type { Backend, Expression, Problem } from '@nagumo/core';
import { evaluate, fold } from '@nagumo/equations';
import {
  AXIS_SCHEMES,
  isPerAxis,
  placementOf,
  spacingOf,
  trigonometricBases,
} from '@nagumo/numerics/internal';
import type { LineScheme } from './line-schemes.js';

export const SCHEMES = ['transfer', 'elements', ...AXIS_SCHEMES] as const;
export type Scheme = (typeof SCHEMES)[number];

export function schemeOf({ solver }: Problem): Scheme {
  return SCHEMES.find((scheme) => scheme === solver['fractional-scheme']) ?? 'transfer';
}

export const isLineScheme = (scheme: Scheme): scheme is LineScheme =>
  scheme !== 'transfer' && scheme !== 'elements';

/** The schemes on lines have nodes on the walls. */
export function withPlacement<Given extends Problem>(problem: Given): Given {
  if (!isLineScheme(schemeOf(problem))) return problem;
  return { ...problem, solver: { ...problem.solver, nodes: 'vertices' } };
}

export const spacingsOf = (problem: Problem): number[] =>
  problem.axes.map((axis) => spacingOf(axis, placementOf(problem)));

/**
 * Bases whose fractional multiplier is a power of a discrete Laplacian (Ilić, Liu, Turner and Anh
 * 2005). Along an axis that is 2(1 − cos kh)/h² for differences, and M⁻¹K, or
 * 6(1 − cos kh)/(h²(2 + cos kh)), for linear elements.
 */
export function transferBases(
  problem: Problem,
  backend: Backend,
): ReturnType<typeof trigonometricBases> {
  const spacings = spacingsOf(problem);
  const hasMass = schemeOf(problem) === 'elements';
  function eigenvalue(axis: number, k: number): number {
    const h = spacings[axis];
    const stiffness = ((2 / h) * Math.sin((k * h) / 2)) ** 2;
    return hasMass ? stiffness / ((2 + Math.cos(k * h)) / 3) : stiffness;
  }
  return trigonometricBases(
    backend,
    problem.axes,
    eigenvalue,
    isPerAxis(problem) ? 'per-axis' : 'isotropic',
  );
}

export type FractionalNode = Expression & { kind: 'operator' };

export const isFractional = (node: Expression): node is FractionalNode =>
  node.kind === 'operator' && node.name === 'fractional_laplacian';

export function fractionalNodes(formula: Expression): FractionalNode[] {
  const nodes: FractionalNode[] = [];
  fold<void>(formula, (node) => {
    if (isFractional(node)) nodes.push(node);
  });
  return nodes;
}

export const orderOf = ({ parameters }: Problem, node: FractionalNode): number =>
  evaluate(node.args[1], parameters);
