import type { Expression, Problem } from '@nagumo/core';
import { fold, symbolsOf } from '@nagumo/equations';
import { constantData, wallsOf } from '@nagumo/numerics/internal';

const EVEN = 0;
const NEITHER = NaN;

/** 0 if the formula is even about a wall when all fields are, 1 if it is odd, and otherwise NaN. */
function parityOf(formula: Expression, axis: number, coordinate: string): number {
  return fold<number>(formula, (node, args) => {
    const [a, b] = args;
    if (node.kind === 'symbol' && node.name === coordinate) return NEITHER;
    if (node.kind === 'derivative') return node.axis === axis ? (a + node.order) % 2 : a;
    if (args.every((parity) => parity === EVEN)) return EVEN;
    if (node.kind !== 'apply') return NEITHER;
    const { operation } = node;
    if (operation === 'negate') return a;
    if (operation === 'add' || operation === 'subtract') return a === b ? a : NEITHER;
    if (operation === 'multiply' || operation === 'divide') return (a + b) % 2;
    const exponent = node.args[1];
    const wholePower =
      operation === 'power' && exponent.kind === 'constant' && Number.isInteger(exponent.value);
    return wholePower ? Math.abs(a * exponent.value) % 2 : NEITHER;
  });
}

/**
 * Whether the problem is its own mirror image in both walls of an axis. Then the solution continues
 * evenly and smoothly through them, and mirror ghosts are right at every order.
 */
export function isMirrored(problem: Problem, axis: number): boolean {
  const { name } = problem.axes[axis];
  const walls = wallsOf(problem);
  const level = walls
    .flatMap((ofField) => ofField[axis] ?? [])
    .every((wall) => wall.kind === 'derivative' && constantData(problem, wall) === 0);
  return (
    level &&
    walls.flat(2).every((wall) => !wall || !symbolsOf(wall.data).has(name)) &&
    problem.fields.every(({ equation }) => parityOf(equation, axis, name) === EVEN)
  );
}
