// Barycentric collocation at xⱼ = a + (b − a)(1 − cos(jπ/N))/2, j = 0 … N (Berrut and Trefethen 2004).
import type { Axis, DenseLineMap } from '@nagumo/core';
import { denseMap, type AxisScheme, type Interpolant } from '@nagumo/numerics/internal';

/** Written with a sine, so that the nodes are symmetric and the middle one is exact. */
export function chebyshevNodes({ size, range: [lower, upper] }: Axis): Float64Array {
  const degree = size - 1;
  const nodes = Float64Array.from({ length: size }, (_, j) => {
    const xi = Math.sin((Math.PI * (2 * j - degree)) / (2 * degree));
    return (lower + upper) / 2 + ((upper - lower) / 2) * xi;
  });
  [nodes[0], nodes[degree]] = [lower, upper];
  return nodes;
}

/** 1 inside, and ½ at both ends. */
export const endFactor = (j: number, degree: number): number =>
  j === 0 || j === degree ? 1 / 2 : 1;

const barycentricWeight = (j: number, degree: number): number => (-1) ** j * endFactor(j, degree);

/** Each diagonal entry becomes minus the rest of its row, so that constants have no derivative. */
function balanced(matrix: DenseLineMap): DenseLineMap {
  const { rows: n, entries } = matrix;
  for (let i = 0; i < n; i++) {
    entries[i * n + i] = -entries.subarray(i * n, (i + 1) * n).reduce((a, b) => a + b);
  }
  return matrix;
}

function derivativeMatrix({ size: n, range }: Axis, order: 1 | 2): DenseLineMap {
  const degree = n - 1;
  const sineOf = (k: number): number =>
    Math.sin((Math.PI * Math.min(k, 2 * degree - k)) / (2 * degree));
  /** xᵢ − xⱼ as a product, which does not cancel near the walls. */
  const gap = (i: number, j: number): number =>
    (range[1] - range[0]) * sineOf(i + j) * sineOf(i - j);

  const first = balanced(
    denseMap(n, n, (i, j) =>
      i === j ? 0 : barycentricWeight(j, degree) / barycentricWeight(i, degree) / gap(i, j),
    ),
  );
  if (order === 1) return first;
  const d = first.entries;
  return balanced(
    denseMap(n, n, (i, j) => (i === j ? 0 : 2 * d[i * n + j] * (d[i * n + i] - 1 / gap(i, j)))),
  );
}

/** The rule of Clenshaw and Curtis, which integrates the interpolant. */
function quadratureWeights({ size, range }: Axis): Float64Array {
  const degree = size - 1;
  return Float64Array.from({ length: size }, (_, j) => {
    let sum = 0;
    for (let k = 0; k <= degree; k += 2) {
      sum += (endFactor(k, degree) * Math.cos((Math.PI * j * k) / degree)) / (1 - k * k);
    }
    return (2 * (range[1] - range[0]) * endFactor(j, degree) * sum) / degree;
  });
}

function interpolant(nodes: Float64Array, position: number): Interpolant {
  const terms = Array.from(
    nodes,
    (x, j) => barycentricWeight(j, nodes.length - 1) / (position - x),
  );
  const hit = terms.findIndex((term) => !Number.isFinite(term));
  if (hit >= 0) return [{ node: hit, weight: 1 }];
  const total = terms.reduce((a, b) => a + b);
  return terms.map((term, node) => ({ node, weight: term / total }));
}

export function chebyshevScheme(axis: Axis): AxisScheme {
  const nodes = chebyshevNodes(axis);
  return {
    nodes,
    weights: quadratureWeights(axis),
    derivative: (order) => derivativeMatrix(axis, order),
    interpolant: (position) => interpolant(nodes, position),
  };
}
