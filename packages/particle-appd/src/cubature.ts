import { range } from './batch.js';
import { normalDensity, REACH } from './normal.js';

/** Nodes, one after the other, and weights for a standard normal in some dimensions. */
export interface Rule {
  readonly nodes: Float64Array;
  readonly weights: Float64Array;
}

/** The 2n nodes ±√n·eᵢ, exact to degree 3. */
export function axisRule(n: number): Rule {
  const nodes = new Float64Array(2 * n * n);
  for (let k = 0; k < 2 * n; k++) nodes[k * n + (k >> 1)] = (k % 2 ? -1 : 1) * Math.sqrt(n);
  return { nodes, weights: new Float64Array(2 * n).fill(1 / (2 * n)) };
}

/** Gauss-Hermite with 3 or 5 nodes. More are equally spaced, which serves jumps too. */
export function lineRule(count: number): { nodes: number[]; weights: number[] } {
  if (count === 3)
    return { nodes: [-Math.sqrt(3), 0, Math.sqrt(3)], weights: [1 / 6, 2 / 3, 1 / 6] };
  if (count === 5) {
    const [inner, outer] = [-1, 1].map((sign) => Math.sqrt(5 + sign * Math.sqrt(10)));
    const [heavy, light] = [1, -1].map((sign) => (7 + sign * 2 * Math.sqrt(10)) / 60);
    return {
      nodes: [-outer, -inner, 0, inner, outer],
      weights: [light, heavy, 8 / 15, heavy, light],
    };
  }
  const nodes = range(count).map((k) => (REACH + 1) * ((2 * k + 1) / count - 1));
  const total = nodes.reduce((sum, z) => sum + normalDensity(z), 0);
  return { nodes, weights: nodes.map((z) => normalDensity(z) / total) };
}

export function productRule(count: number, n: number): Rule {
  const line = lineRule(count);
  const weights = new Float64Array(count ** n).fill(1);
  const nodes = new Float64Array(weights.length * n);
  for (let k = 0; k < weights.length; k++) {
    for (let axis = 0; axis < n; axis++) {
      const place = Math.floor(k / count ** axis) % count;
      nodes[k * n + axis] = line.nodes[place];
      weights[k] *= line.weights[place];
    }
  }
  return { nodes, weights };
}
