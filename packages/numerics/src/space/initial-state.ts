import type { Expression } from '@nagumo/core';
import { add, constant, fold, multiply, subtract, withArguments } from '@nagumo/equations';
import { Random } from '../random.js';
import type { NodalLayout } from './nodal-layout.js';

type Distribution = 'normal' | 'uniform';

/** Rewrites `normal` and `uniform` in terms of standard draws, which `draw` supplies. */
export function withDraws(
  formula: Expression,
  draw: (distribution: Distribution, stream: number) => Expression,
): Expression {
  return fold<Expression>(formula, (node, args) => {
    if (node.kind !== 'operator') return withArguments(node, args);
    const [a, b] = args;
    const stream = node.stream ?? 0;
    if (node.name === 'normal') return add(a, multiply(b, draw('normal', stream)));
    if (node.name === 'uniform') return add(a, multiply(subtract(b, a), draw('uniform', stream)));
    throw new Error(`An initial state cannot hold ${node.name}.`);
  });
}

/** Evaluates each field's initial formula at the nodes. Random terms are drawn node by node. */
export function initialiser(layout: NodalLayout): (state: Float64Array) => void {
  const { problem, scope, cells } = layout;
  const streams = new Map<number, Float64Array>();

  function draw(distribution: Distribution, stream: number): Expression {
    let draws = streams.get(stream);
    if (!draws) {
      const random = new Random(problem.seed, stream);
      streams.set(stream, (draws = scope.backend.allocate(cells)));
      for (let node = 0; node < cells; node++) draws[node] = random[distribution]();
    }
    return scope.read({ from: draws });
  }

  const formulas = problem.fields.map(({ initial }) =>
    initial.kind === 'values' ? constant(0) : layout.atNodes(withDraws(initial, draw)),
  );
  const evaluate = layout.compile({ formulas });
  return (state) => {
    evaluate(problem.time.start, state, state); // the formulas read no field
    problem.fields.forEach(({ initial }, field) => {
      if (initial.kind === 'values') state.set(initial.values, field * cells);
    });
  };
}
