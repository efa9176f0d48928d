// A particle's formulas grow with the cube of the dimension, and engines limit a function's size.
import type { Expression } from '@nagumo/core';
import { fold, withArguments } from '@nagumo/equations';
import { inSequence, type Pass, type Scope, type Writing } from '@nagumo/numerics/internal';

const OPERATIONS_PER_PART = 4000;

/** The operations of the formulas, each after its arguments, and the part that each falls in. */
function partsOf(writings: readonly Writing[]): Map<Expression, number> {
  const parts = new Map<Expression, number>();
  const seen = new Map<Expression, void>();
  const note = (node: Expression): void => {
    if ('args' in node) parts.set(node, Math.floor(parts.size / OPERATIONS_PER_PART));
  };
  for (const { formula } of writings) fold<void>(formula, note, seen);
  return parts;
}

/**
 * Compiles formulas as kernels of bounded size, which hand values on through memory. Only the last
 * writes the results, so all reads still precede all writes.
 */
export function compileInParts(
  scope: Scope,
  lanes: number,
  writings: readonly Writing[],
  scalars: readonly string[],
): Pass {
  const parts = partsOf(writings);
  const last = Math.floor((parts.size - 1) / OPERATIONS_PER_PART);
  if (last < 1) return scope.compile([lanes], writings, scalars);

  const places = new Map<Expression, number>();
  const crosses = (node: Expression, user: number): boolean => (parts.get(node) ?? user) < user;
  const handOn = (node: Expression, user: number): void => {
    if (crosses(node, user) && !places.has(node)) places.set(node, places.size * lanes);
  };
  for (const [node, part] of parts)
    if ('args' in node) for (const arg of node.args) handOn(arg, part);
  for (const { formula } of writings) handOn(formula, last);
  const memory = scope.backend.allocate(places.size * lanes);

  const rebuilt = new Map<Expression, Expression>();
  const seenFrom = (node: Expression, user: number): Expression =>
    crosses(node, user)
      ? scope.read({ from: memory, offset: places.get(node) })
      : (rebuilt.get(node) ?? node);
  const kernels = Array.from({ length: last + 1 }, (): Writing[] => []);
  for (const [node, part] of parts) {
    const args = 'args' in node ? node.args.map((arg) => seenFrom(arg, part)) : [];
    const formula = withArguments(node, args);
    rebuilt.set(node, formula);
    if (places.has(node)) kernels[part].push({ to: memory, offset: places.get(node), formula });
  }
  for (const writing of writings)
    kernels[last].push({ ...writing, formula: seenFrom(writing.formula, last) });
  return inSequence(kernels.map((outputs) => scope.compile([lanes], outputs, scalars)));
}
