import { sum } from '../statistics.js';
import { costOf, hasSettled, type Minimum, type Residual } from './least-squares.js';

const FIRST_SIZE = 0.05;
const MOST_EVALUATIONS_PER_UNKNOWN = 500;

interface Vertex {
  readonly x: readonly number[];
  readonly cost: number;
}

/** The simplex search of Nelder and Mead (1965), with the usual factors 1, 2, ½ and ½. */
export function nelderMead(residual: Residual, start: readonly number[]): Minimum {
  let evaluations = 0;
  function vertexAt(x: readonly number[]): Vertex {
    evaluations++;
    return { x, cost: costOf(residual(x)) };
  }
  const between = (from: readonly number[], to: readonly number[], share: number): Vertex =>
    vertexAt(from.map((value, k) => value + share * (to[k] - value)));

  const corners = start.map((value, k) => start.with(k, value + FIRST_SIZE * (value || 1)));
  let simplex = [start, ...corners].map(vertexAt);
  const firstCost = simplex[0].cost;
  for (;;) {
    simplex.sort((a, b) => (a.cost < b.cost ? -1 : Number(a.cost > b.cost)));
    const [best] = simplex;
    const converged = simplex.every(({ x, cost }) =>
      hasSettled([best.x, x], [best.cost, cost], firstCost),
    );
    if (converged || evaluations > MOST_EVALUATIONS_PER_UNKNOWN * start.length) {
      return { ...best, evaluations, converged };
    }

    const others = simplex.slice(0, -1);
    const worst = simplex[others.length];
    const centroid = start.map((_, k) => sum(others.map(({ x }) => x[k])) / others.length);
    const reflected = between(centroid, worst.x, -1);
    if (reflected.cost < best.cost) {
      const expanded = between(centroid, worst.x, -2);
      simplex = [...others, expanded.cost < reflected.cost ? expanded : reflected];
    } else if (reflected.cost < others[others.length - 1].cost) {
      simplex = [...others, reflected];
    } else {
      const contracted = between(centroid, worst.x, reflected.cost < worst.cost ? -0.5 : 0.5);
      simplex =
        contracted.cost < Math.min(reflected.cost, worst.cost)
          ? [...others, contracted]
          : [best, ...simplex.slice(1).map(({ x }) => between(best.x, x, 0.5))];
    }
  }
}
