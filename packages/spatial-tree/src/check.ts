import type { Expression, Morphology, Problem, SystemFacts, Verdict } from '@nagumo/core';
import { fold } from '@nagumo/equations';
import { isClosed, splitOf, systemFacts, unknownOperator } from '@nagumo/numerics/internal';

/** The total orders of the derivatives that lie along each path from the top of a formula. */
function nestedOrders(formula: Expression): Set<number> {
  return fold<Set<number>>(formula, (node, args) => {
    const inner = args.flatMap((orders) => [...orders]);
    if (node.kind !== 'derivative') return new Set(inner);
    return new Set([node.order + Math.max(0, ...inner)]);
  });
}

function obstacle(problem: Problem): string | undefined {
  const operator = unknownOperator(problem, []);
  if (operator) return `cannot treat ${operator}(…)`;
  for (const { name, equation } of problem.fields) {
    const order = [...nestedOrders(equation)].find((total) => total !== 2);
    if (order === undefined) continue;
    return `cannot treat the term of order ${order} in the equation of ${name}: it takes laplacian(…), and div(…) of a flux that holds grad(…)`;
  }
  const isSealed = problem.axes.flatMap(({ walls }) => walls?.flat() ?? []).every(isClosed);
  return isSealed ? undefined : 'has sealed ends only';
}

/** By Gershgorin's theorem, no eigenvalue of the Laplacian exceeds its square. */
function highestWavenumber({ compartments: { parent, volume }, edges }: Morphology): number {
  const conductances = new Float64Array(parent.length);
  for (let node = 1; node < parent.length; node++) {
    const conductance = edges.crossSection[node] / edges.length[node];
    conductances[node] += conductance;
    conductances[parent[node]] += conductance;
  }
  return Math.sqrt(
    conductances.reduce((most, sum, node) => Math.max(most, (2 * sum) / volume[node]), 0),
  );
}

export function checkTree(problem: Problem): Verdict<SystemFacts> {
  if (!problem.morphology) return { declined: 'needs a morphology' };
  const declined = obstacle(problem);
  if (declined) return { declined };
  const facts = systemFacts(problem, splitOf(problem), [highestWavenumber(problem.morphology)]);
  return { cost: 1, reason: 'the domain is a branched cable', facts, bytes: 8 * 4 * facts.size };
}
