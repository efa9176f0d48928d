// The choices that the whole problem decides. Its parts and its Jacobian follow the same ones.
import type { Expression, Problem } from '@nagumo/core';
import { add, evaluate, isConstant, type LinearSplit } from '@nagumo/equations';
import {
  basesOf,
  derivativeOrder,
  diagonalSplit,
  divergenceForm,
  isFixed,
  isPointwise,
  keepTerms,
  leakOf,
  spacingOf,
} from '@nagumo/numerics/internal';
import { Transport } from './flux/transport.js';
import { highestOrder } from './reach.js';
import { settingsOf, type Settings } from './settings.js';
import { isMirrored } from './walls/symmetry.js';

export interface FieldScheme {
  /** Absent if all derivatives are plain: even, along one axis, with constant coefficients. */
  readonly transport?: Transport;
  /** By axis: whether advection may need more than central differences. */
  readonly upwind: readonly boolean[];
  /** The name of a sealed wall that a zero slope would not close. */
  readonly leak?: string;
  /** Whether the terms of L too are differenced as fluxes, with all the others. */
  readonly allFluxes: boolean;
}

export interface Scheme extends Settings {
  readonly whole: Problem;
  readonly spacing: readonly number[];
  /** By axis: whether ghosts come from polynomials, as high orders need where mirrors fail. */
  readonly extrapolates: readonly boolean[];
  /** Whether such an axis carries a flux that is not plain, so that all terms are fluxes. */
  readonly extrapolatesFluxes: boolean;
  readonly fields: readonly FieldScheme[];
  /** By axis: the layers of ghosts that stencils may read. */
  readonly ghosts: readonly number[];
  /** Of the whole problem. */
  readonly split: LinearSplit;
}

/** The largest cell Péclet number |a|h/D at which central differences cannot oscillate. */
export const MONOTONE_PECLET = 2;

/** Whether constant coefficients show beforehand that the grid resolves the advection. */
function isResolved(problem: Problem, transport: Transport, axis: number, h: number): boolean {
  const speeds = transport.speeds(axis);
  if (speeds.length === 0) return true;
  const formulas = [add(...speeds), transport.diffusivity(axis)];
  const isNumber = (formula: Expression): boolean =>
    isPointwise(formula) && isFixed(problem, formula);
  if (!formulas.every(isNumber)) return false;
  const [speed, diffusivity] = formulas.map((formula) => evaluate(formula, problem.parameters));
  return Math.abs(speed) * h <= MONOTONE_PECLET * diffusivity;
}

function isPlain({ terms, rest }: LinearSplit, row: number): boolean {
  const own = terms.filter((term) => term.row === row);
  return isPointwise(rest[row]) && own.every(({ orders }) => !orders.includes(1));
}

/** Between extrapolating walls all axes take the eigenvectors of their second differences. */
function modalSplit(problem: Problem, extrapolates: readonly boolean[]): LinearSplit {
  const split = diagonalSplit(problem, basesOf(problem));
  if (!extrapolates.includes(true)) return split;
  return keepTerms(problem, split, ({ orders }) => orders.every((n) => n === 0 || n === 2));
}

/** A limited difference is not linear, so upwinded advection belongs to N. */
function withoutUpwinded(
  problem: Problem,
  split: LinearSplit,
  fields: readonly FieldScheme[],
): LinearSplit {
  return keepTerms(problem, split, ({ row, column, orders }) => {
    const isAdvection = row === column && orders.reduce((sum, n) => sum + n) === 1;
    return !(isAdvection && fields[row].upwind[orders.indexOf(1)]);
  });
}

function decide(problem: Problem): Scheme {
  const settings = settingsOf(problem);
  const { order, placement, advection } = settings;
  const { axes } = problem;
  const spacing = axes.map((axis) => spacingOf(axis, placement));
  const highest = axes.map((_, axis) => highestOrder(problem, axis));
  const extrapolates = axes.map(
    ({ walls }, axis) => order > 2 && !!walls && highest[axis] > 0 && !isMirrored(problem, axis),
  );
  const split = modalSplit(problem, extrapolates);
  const extrapolatesFluxes =
    extrapolates.includes(true) &&
    split.rest
      .flatMap((rest) => divergenceForm(problem, rest).divergences)
      .some(({ fluxes }) => fluxes.some((flux, a) => extrapolates[a] && !isConstant(flux, 0)));

  const fields = problem.fields.map(({ name, equation }, row): FieldScheme => {
    const transport = isPlain(split, row) ? undefined : new Transport(problem, name, equation);
    const upwind = axes.map((_, axis) => {
      const dispersive = derivativeOrder(equation, axis) > 2;
      if (!transport || order > 2 || advection === 'central') return false;
      if (advection === 'upwind') return transport.speeds(axis).length > 0;
      return !dispersive && !isResolved(problem, transport, axis, spacing[axis]);
    });
    const leak = leakOf(problem, row);
    const mixes = order === 2 && !!transport?.tensors.size && !isPointwise(split.rest[row]);
    const allFluxes = !!problem.mask || !!leak || mixes || extrapolatesFluxes;
    return { transport, upwind, leak, allFluxes };
  });

  const ghosts = axes.map((_, axis) => {
    if (order > 2) return split.rest.every(isPointwise) ? order / 2 : order - 1;
    const estimates = settings.fitting === 'estimate' && highest[axis] > 0;
    const looksFurther = estimates || fields.some(({ upwind }) => upwind[axis]);
    return Math.max(Math.ceil(highest[axis] / 2), looksFurther ? 2 : 0);
  });
  return {
    ...settings,
    whole: problem,
    spacing,
    extrapolates,
    extrapolatesFluxes,
    fields,
    ghosts,
    split: withoutUpwinded(problem, split, fields),
  };
}

const schemes = new WeakMap<Problem, Scheme>();

export function schemeOf(problem: Problem): Scheme {
  const scheme = schemes.get(problem) ?? decide(problem);
  schemes.set(problem, scheme);
  return scheme;
}

/** The scheme for a part of the whole problem's equations, or for other fields on the same grid. */
export function restatedScheme(problem: Problem, whole: Problem): Scheme {
  if (problem === whole) return schemeOf(whole);
  const names = ({ fields }: Problem): string => fields.map(({ name }) => name).join();
  if (names(problem) !== names(whole)) return schemeOf(problem);
  const scheme = schemeOf(whole);
  const own = schemeOf(problem);
  return {
    ...scheme,
    ghosts: scheme.ghosts.map((layers, axis) => Math.max(layers, own.ghosts[axis])),
    split: withoutUpwinded(problem, modalSplit(problem, scheme.extrapolates), scheme.fields),
  };
}
