import type { Expression } from '@nagumo/core';
import { add, multiply, subtract, symbol } from '@nagumo/equations';
import type { Tableau } from '@nagumo/numerics';
import { NodeSolver, ratesAt, valuesIn, type Pass, type Reaction } from '@nagumo/numerics/internal';

/** Follows u′ = N(t, u) from t to t + h at each node, in place. False if it fails. */
export type Flow = (t: number, h: number, state: Float64Array) => boolean;

const STEP = '#h';

export function compileInto(
  { layout }: Reaction,
  target: Float64Array | 'state',
  formulas: readonly Expression[],
): Pass {
  const writings = formulas.map((formula, i) => ({
    to: target,
    offset: i * layout.cells,
    formula,
  }));
  return layout.scope.compile(layout.shape, writings, [STEP]);
}

/** All stages run in one pass over memory, unless N must be prepared for each stage's time. */
export function explicitFlow(reaction: Reaction, { a, b, c }: Tableau): Flow {
  const h = symbol(STEP);
  const u = valuesIn(reaction, 'state');
  const slopes: Expression[][] = [];
  const advanced = (weights: readonly number[]): Expression[] =>
    u.map((value, field) => {
      const terms = weights.map((weight, j) => multiply(weight, slopes[j][field]));
      return add(value, multiply(h, add(...terms)));
    });

  const stages: Pass[] = [];
  a.forEach((row, i) => {
    const rates = ratesAt(reaction, advanced(row), add(symbol('t'), multiply(c[i], h)));
    const stored = reaction.prepare && reaction.layout.createState();
    if (stored) stages.push(compileInto(reaction, stored, rates));
    slopes.push(stored ? valuesIn(reaction, stored) : rates);
  });
  const update = compileInto(reaction, 'state', advanced(b));

  const step = new Float64Array(1);
  return (t, length, state) => {
    step[0] = length;
    for (let i = 0; i < stages.length; i++) {
      reaction.prepare?.(t + c[i] * length, state);
      stages[i](t, state, undefined, step);
    }
    update(t, state, undefined, step);
    return true;
  };
}

const GAMMA = 1 - Math.SQRT1_2;

/**
 * The L-stable two-stage SDIRK method of order 2, in which fast reactions do not ring:
 *
 *     Y = u + γh N(Y),   u⁺ = u + (1 − γ)/γ (Y − u) + γh N(u⁺)
 */
export function implicitFlow(reaction: Reaction): Flow {
  const solver = new NodeSolver(reaction);
  const [stage, known] = [0, 1].map(() => reaction.layout.createState());
  const y = valuesIn(reaction, stage);
  const formKnown = compileInto(
    reaction,
    known,
    valuesIn(reaction, 'state').map((u, i) =>
      add(u, multiply((1 - GAMMA) / GAMMA, subtract(y[i], u))),
    ),
  );
  return (t, h, state) => {
    if (!solver.solve(t + GAMMA * h, GAMMA * h, state, state, stage)) return false;
    formKnown(t, state);
    return solver.solve(t + h, GAMMA * h, known, stage, state);
  };
}

export function inSubsteps(flow: Flow, count: number): Flow {
  return (t, h, state) => {
    for (let i = 0; i < count; i++) {
      if (!flow(t + (i * h) / count, h / count, state)) return false;
    }
    return true;
  };
}
