// Sums and products of formulas. Signs move outwards, where a sum absorbs them, so that −u·v
// and u·v share their product and cost no negation. That changes no value.
import type { Graph, Vector } from './graph.js';

function argumentsOf(value: Vector, instruction: string): readonly Vector[] | undefined {
  return value.kind === 'instruction' && value.name === instruction ? value.args : undefined;
}

/** x, if the value is −x. */
function opposite(value: Vector): Vector | undefined {
  return argumentsOf(value, 'f64x2.neg')?.[0];
}

export function negation(g: Graph, a: Vector): Vector {
  return opposite(a) ?? g.op('f64x2.neg', a);
}

export function product(g: Graph, a: Vector, b: Vector): Vector {
  // The sign of a factor that changes less often is better left with it, outside the loop.
  const [minusA, minusB] = [a.level >= b.level && opposite(a), b.level >= a.level && opposite(b)];
  if (minusA) return negation(g, product(g, minusA, b));
  return minusB ? negation(g, product(g, a, minusB)) : g.mul(a, b);
}

export function sum(g: Graph, a: Vector, b: Vector): Vector {
  const [minusA, minusB] = [opposite(a), opposite(b)];
  if (minusB) return g.sub(a, minusB);
  return minusA ? g.sub(b, minusA) : g.add(a, b);
}

export function difference(g: Graph, a: Vector, b: Vector): Vector {
  const minusB = opposite(b);
  return minusB ? sum(g, a, minusB) : g.sub(a, b);
}

/** a·b + c, rounded once. It needs relaxed SIMD. */
export function multiplyAdd(g: Graph, a: Vector, b: Vector, c: Vector): Vector {
  const [minusA, minusB] = [opposite(a), opposite(b)];
  const isNegated = (minusA === undefined) !== (minusB === undefined);
  const instruction = isNegated ? 'f64x2.relaxed_nmadd' : 'f64x2.relaxed_madd';
  return g.op(instruction, minusA ?? a, minusB ?? b, c);
}
