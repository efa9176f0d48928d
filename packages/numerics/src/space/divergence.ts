import type { Expression, Problem } from '@nagumo/core';
import {
  add,
  constant,
  contains,
  derivative,
  divide,
  fold,
  isConstant,
  multiply,
  negate,
  symbolsOf,
  withArguments,
} from '@nagumo/equations';
import { createNumbering } from '@nagumo/equations/internal';
import { isPointwise } from './split.js';
import { constantData } from './walls.js';

/** factor · Σ ∂ₐ fluxes[a]. Mass moves against these fluxes: diffusion has D ∂ₐu. */
export interface Divergence {
  /** 1, or pointwise and not the same everywhere. */
  readonly factor: Expression;
  readonly fluxes: readonly Expression[];
}

/** A formula as the sum of some divergences and a remainder. */
export interface DivergenceForm {
  readonly divergences: readonly Divergence[];
  readonly remainder: Expression;
}

const ONE = constant(1);
const holdsDerivative = (formula: Expression): boolean =>
  contains(formula, ({ kind }) => kind === 'derivative');

/**
 * Uniform factors go into the fluxes, so c·∂u is the divergence of c·u; but c(x)·∂u is transport
 * along a velocity, and stays in the remainder. ∂x∂y u is shared equally between the two axes.
 */
export function divergenceForm(problem: Problem, formula: Expression): DivergenceForm {
  const groups = new Map<number, { factor: Expression; fluxes: Expression[] }>();
  const numberOf = createNumbering();
  const others: Expression[] = [];
  const isUniform = (node: Expression): boolean =>
    [...symbolsOf(node)].every((name) => name === 't' || Object.hasOwn(problem.parameters, name));

  function addFlux(factor: Expression, axis: number, flux: Expression): void {
    const key = numberOf(factor);
    const group = groups.get(key) ?? { factor, fluxes: problem.axes.map(() => constant(0)) };
    group.fluxes[axis] = add(group.fluxes[axis], flux);
    groups.set(key, group);
  }

  /** Takes in uniform · factor · node. */
  function collect(node: Expression, uniform: Expression, factor: Expression): void {
    if (node.kind === 'derivative') {
      const { axis, order } = node;
      const [operand] = node.args;
      if (order === 1 && operand.kind === 'derivative' && operand.order === 1) {
        const half = multiply(1 / 2, uniform);
        addFlux(factor, axis, multiply(half, operand));
        addFlux(factor, operand.axis, multiply(half, derivative(operand.args[0], axis, 1)));
        return;
      }
      const flux = derivative(operand, axis, order - 1);
      if (factor === ONE || holdsDerivative(flux)) {
        return addFlux(factor, axis, multiply(uniform, flux));
      }
    } else if (node.kind === 'apply' && holdsDerivative(node)) {
      const { operation } = node;
      const [a, b] = node.args;
      if (operation === 'negate') return collect(a, negate(uniform), factor);
      if (operation === 'add' || operation === 'subtract') {
        collect(a, uniform, factor);
        return collect(b, operation === 'add' ? uniform : negate(uniform), factor);
      }
      if (operation === 'multiply' || operation === 'divide') {
        const [inner, outer] = operation === 'multiply' && isPointwise(a) ? [b, a] : [a, b];
        const scale = operation === 'multiply' ? multiply : divide;
        if (isUniform(outer)) return collect(inner, scale(uniform, outer), factor);
        if (isPointwise(outer)) return collect(inner, uniform, scale(factor, outer));
      }
    }
    others.push(multiply(uniform, factor, node));
  }

  collect(formula, ONE, ONE);
  return { divergences: [...groups.values()], remainder: add(...others) };
}

/** What is left of a flux on a wall, given which fields have no slope there. */
function fluxOnWall(problem: Problem, flux: Expression, axis: number, side: number): Expression {
  const { name, walls } = problem.axes[axis];
  const sloping = problem.fields.filter((_, field) => {
    const wall = walls?.[side][field];
    return !wall || wall.kind === 'value' || constantData(problem, wall) !== 0;
  });
  const isOdd = (node: Expression): boolean =>
    node.kind === 'derivative' && node.axis === axis && node.order % 2 === 1;
  const mayHaveSlope = (node: Expression): boolean =>
    node.kind === 'symbol'
      ? node.name === name || sloping.some((field) => field.name === node.name)
      : isOdd(node);
  return fold<Expression>(flux, (node, args) =>
    isOdd(node) && !args.some((arg) => contains(arg, mayHaveSlope))
      ? constant(0)
      : withArguments(node, args),
  );
}

/**
 * The name of a sealed wall that a field's flux would cross if the wall only made the slope 0,
 * as advection, chemotaxis towards an open wall and anisotropic diffusion do.
 */
export function leakOf(problem: Problem, field: number): string | undefined {
  if (!problem.axes.some(({ walls }) => walls?.some((side) => side[field].sealed)))
    return undefined;
  const { divergences } = divergenceForm(problem, problem.fields[field].equation);
  for (const [axis, { name, walls }] of problem.axes.entries()) {
    for (const side of [0, 1]) {
      const crosses = ({ fluxes }: Divergence): boolean =>
        !isConstant(fluxOnWall(problem, fluxes[axis], axis, side), 0);
      if (walls?.[side][field].sealed && divergences.some(crosses)) {
        return `${name}-${side === 0 ? 'min' : 'max'}`;
      }
    }
  }
  return undefined;
}
