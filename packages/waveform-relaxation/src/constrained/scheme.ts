// The parts that make a system with constraints and integrals discrete, and the order they reach.
import type { OptionSpec, Problem } from '@nagumo/core';
import { usableMultistep } from '../multistep.js';
import { relationsOf } from './relations.js';

export const schemeOptions: Readonly<Record<string, OptionSpec>> = {
  'first-step': {
    summary: 'the formula that starts backward differences',
    takes: ['euler', 'trapezoid'],
  },
  quadrature: { summary: 'the rule for integrals over the past', takes: ['trapezoid', 'gregory'] },
};

export interface Scheme {
  /** Of the backward differences. */
  readonly formulaOrder: number;
  readonly startsByTrapezoid: boolean;
  readonly isGregory: boolean;
  /** Of all parts together. */
  readonly order: number;
}

const hasIntegrals = (problem: Problem): boolean => relationsOf(problem).integrals.length > 0;

/** Why the options cannot be honoured, if they cannot. */
export function faultOfScheme(problem: Problem): string | undefined {
  const { solver } = problem;
  const isBackward = String(solver.multistep ?? 'bdf').startsWith('bdf');
  if (!isBackward || solver['multistep-coefficients']) {
    return 'takes only the formulas bdf1 to bdf4';
  }
  if (solver.multistep === 'bdf1' && solver['first-step'] === 'trapezoid') {
    return "takes every step of bdf1 by Euler's formula, and so the first";
  }
  if (solver.quadrature && !hasIntegrals(problem)) return 'has no integrals for the quadrature';
  return undefined;
}

/** Formulas above order 2 get, by default, the start and the quadrature that keep order 3. */
export function schemeOf(problem: Problem): Scheme {
  const { solver } = problem;
  const formulaOrder = usableMultistep(problem).order;
  const [start, quadrature] = formulaOrder > 2 ? ['trapezoid', 'gregory'] : ['euler', 'trapezoid'];
  const startsByTrapezoid = (solver['first-step'] ?? start) === 'trapezoid';
  const isGregory = (solver.quadrature ?? quadrature) === 'gregory';
  const ceiling = startsByTrapezoid && (isGregory || !hasIntegrals(problem)) ? 3 : 2;
  return { formulaOrder, startsByTrapezoid, isGregory, order: Math.min(formulaOrder, ceiling) };
}
