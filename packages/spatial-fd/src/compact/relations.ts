import type { Axis, LineMap, LineTerm } from '@nagumo/core';
import {
  LineProgram,
  spacingOf,
  uniformAxis,
  type AxisScheme,
  type LineEquation,
} from '@nagumo/numerics/internal';
import { interpolantAt } from '../interpolation.js';

/** Σ left·u⁽ᵏ⁾ = Σ right·u / hᵏ, over neighbouring nodes. */
interface Relation {
  readonly left: readonly number[];
  readonly right: readonly number[];
}

/** How a scheme on a uniform grid finds one derivative. */
export interface Relations {
  /** Centred on its node. */
  readonly interior: Relation;
  /** For the nodes next to the lower wall, with weights from node 0 on. The upper wall mirrors them. */
  readonly closures: readonly Relation[];
}

/** Solves the relations along a line, in a time proportional to its length. */
function derivativeMap(axis: Axis, order: number, { interior, closures }: Relations): LineMap {
  const { size, walls } = axis;
  const scale = spacingOf(axis, 'vertices') ** -order;

  function equationAt(node: number): LineEquation {
    const depth = Math.min(node, size - 1 - node);
    const closure = walls ? closures.at(depth) : undefined;
    const mirrored = closure && depth !== node;
    const terms = (weights: readonly number[], factor: number): LineTerm[] =>
      weights.map((weight, k) => {
        const centred = (node + k - (weights.length - 1) / 2 + 2 * size) % size;
        const fromWall = mirrored ? size - 1 - k : k;
        return { source: closure ? fromWall : centred, weight: factor * weight };
      });
    const { left, right } = closure ?? interior;
    return { left: terms(left, 1), right: terms(right, mirrored ? (-1) ** order * scale : scale) };
  }

  const program = new LineProgram(size);
  const solution = program.solve(Array.from({ length: size }, (_, node) => equationAt(node)));
  return program.mapOf(solution.map((source) => [{ source, weight: 1 }]));
}

/** The trapezoidal weights, with those next to each wall replaced by these multiples of h. */
function endCorrectedWeights(axis: Axis, ends: readonly number[]): Float64Array {
  const h = spacingOf(axis, 'vertices');
  const weights = new Float64Array(axis.size).fill(h);
  for (const [depth, share] of axis.walls ? ends.entries() : []) {
    weights[depth] += (share - 1) * h;
    weights[axis.size - 1 - depth] += (share - 1) * h;
  }
  return weights;
}

export interface UniformScheme {
  readonly first: Relations;
  readonly second: Relations;
  /** The quadrature weights next to a wall, as multiples of h. */
  readonly endWeights: readonly number[];
  /** How many nodes a probe reads. An even number. */
  readonly probeNodes: number;
}

/** On equally spaced nodes from wall to wall. */
export function uniformScheme(
  axis: Axis,
  { first, second, endWeights, probeNodes }: UniformScheme,
): AxisScheme {
  const grid = uniformAxis(axis, 'vertices');
  return {
    nodes: grid.nodes,
    weights: endCorrectedWeights(axis, endWeights),
    derivative: (order) => derivativeMap(axis, order, order === 1 ? first : second),
    interpolant: (position) =>
      interpolantAt(grid, spacingOf(axis, 'vertices'), position, probeNodes),
  };
}
