// One cell of a problem: its equations without space, noise or the passing of time.
import { NagumoError, rounded, type Backend, type Expression, type Problem } from '@nagumo/core';
import { constant, fold, substitute, symbolsOf, withArguments } from '@nagumo/equations';
import { onUniformState, unknownOperator } from '@nagumo/numerics/internal';
import { anchorOf, type Anchor } from '../uniform/starts.js';

export interface Cell {
  /** An autonomous ODE, with the problem's events. */
  readonly problem: Problem;
  readonly anchor: Anchor;
  /** What was left out or held fixed, as sentences. */
  readonly simplifications: readonly string[];
}

function obstacle(problem: Problem): string | undefined {
  if (problem.morphology) return 'a morphology';
  if (problem.constraints) return 'algebraic or integral equations';
  if (problem.network) return 'a network';
  if (problem.fields.some(({ bounds }) => bounds)) return 'reflecting bounds';
  const operator = unknownOperator(problem, ['fractional_laplacian', 'mean']);
  return operator && `${operator}(…)`;
}

/** The same cell from another state. */
export function startingAt(problem: Problem, state: readonly number[]): Problem {
  const fields = problem.fields.map((field, k) => ({ ...field, initial: constant(state[k]) }));
  return { ...problem, fields };
}

/** The start is only a hint of where to look, so the phase and distance of a vortex may be 0. */
function withoutVortices(problem: Problem): Problem {
  const names = new Set(problem.vortices?.flatMap(({ name, distance }) => [name, distance]));
  const fields = problem.fields.map((field) => {
    if (field.initial.kind === 'values') return field;
    const initial = fold<Expression>(field.initial, (node, args) =>
      node.kind === 'data' && names.has(node.table.name) ? constant(0) : withArguments(node, args),
    );
    return { ...field, initial };
  });
  return { ...problem, fields };
}

export function cellOf(problem: Problem, time: number, backend: Backend): Cell {
  const hindrance = obstacle(problem);
  if (hindrance) throw new NagumoError('input', `A problem with ${hindrance} has no phase plane.`);
  if (!Number.isFinite(time)) throw new NagumoError('input', `The time cannot be ${time}.`);

  const middles = problem.axes.map(({ name, range }) => [name, (range[0] + range[1]) / 2] as const);
  const fixed = new Map([['t', time], ...middles]);
  const used = new Set<string>();
  function inCell(formula: Expression): Expression {
    const uniform = onUniformState(formula);
    symbolsOf(uniform).forEach((name) => used.add(name));
    return substitute(uniform, (name) => {
      const value = fixed.get(name);
      return value === undefined ? undefined : constant(value);
    });
  }
  const fields = problem.fields.map(({ name, equation, initial }) => ({
    name,
    initial,
    equation: inCell(equation),
  }));
  const events = problem.events?.map(({ name, when, set }) => ({
    name,
    when: inCell(when),
    set: Object.fromEntries(Object.entries(set).map(([field, to]) => [field, inCell(to)])),
  }));

  const simplifications = [...fixed]
    .filter(([name]) => used.has(name))
    .map(([name, value]) => `${name} is held at ${rounded(value, 6)}.`);
  if (problem.axes.length > 0) simplifications.unshift('Derivatives in space are left out.');
  if (unknownOperator(problem, ['fractional_laplacian']))
    simplifications.push('The cell is its own mean.');
  if (problem.fields.some(({ noise }) => noise)) simplifications.push('The noise is left out.');

  const { title, parameters, seed, time: span } = problem;
  const anchor = anchorOf(withoutVortices(problem), backend);
  const cell = { title, parameters, seed, fields, events, time: span };
  return {
    problem: startingAt({ ...cell, axes: [], probes: [], solver: {} }, anchor.centre),
    anchor,
    simplifications,
  };
}
