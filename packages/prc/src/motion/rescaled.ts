import type { Expression, Problem, WallCondition } from '@nagumo/core';
import { divide, multiply, substitute, symbol } from '@nagumo/equations';

/**
 * The smooth part of a problem, with each field counted in a unit of its own and starting from the
 * given values. Integrators take their tolerance as absolute below 1, which would lose a small field.
 */
export function rescaled(
  problem: Problem,
  units: readonly number[],
  values: Readonly<Record<string, Float64Array>>,
): Problem {
  const originals = new Map(
    problem.fields.map(({ name }, f) => [name, multiply(units[f], symbol(name))]),
  );
  const inUnits = (formula: Expression, f: number): Expression => {
    const restated = substitute(formula, (name) => originals.get(name));
    return divide(restated, units[f]);
  };
  const side = (walls: readonly WallCondition[]): WallCondition[] =>
    walls.map((wall, f) => ({ ...wall, data: inUnits(wall.data, f) }));
  return {
    ...problem,
    fields: problem.fields.map(({ name, equation }, f) => ({
      name,
      equation: inUnits(equation, f),
      initial: { kind: 'values', values: values[name].map((value) => value / units[f]) },
    })),
    axes: problem.axes.map(({ walls, ...axis }) => ({
      ...axis,
      walls: walls && [side(walls[0]), side(walls[1])],
    })),
    events: undefined,
    outputs: undefined,
    probes: [],
  };
}
