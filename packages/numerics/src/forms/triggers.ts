import type { CreateContext, Expression, Triggers } from '@nagumo/core';
import { add, apply, subtract, symbol } from '@nagumo/equations';
import { nodalFormulas } from './nodal-formulas.js';

/** Makes an equality count as true. It is far above the values that a backend may flush to 0. */
const NUDGE = 1e-200;

/** A comparison becomes the gap between its sides; any other condition jumps from −½ to ½. */
function measureOf(condition: Expression): Expression {
  if (condition.kind === 'apply') {
    const [smaller, larger] = condition.args;
    if (condition.operation === 'less') return subtract(larger, smaller);
    if (condition.operation === 'lessOrEqual') return add(subtract(larger, smaller), NUDGE);
  }
  return apply('if', condition, 1 / 2, -1 / 2);
}

/** Needs `restatement`. Resets are added as changes, since a state need not hold the fields' values. */
export function nodalTriggers(context: CreateContext): Triggers {
  const { events = [], fields } = context.problem;
  const conditions = nodalFormulas(context, { extras: events.map(({ when }) => measureOf(when)) });
  const changes = events.map(({ set }) =>
    nodalFormulas(context, {
      equations: fields.map(({ name }) =>
        Object.hasOwn(set, name) ? subtract(set[name], symbol(name)) : undefined,
      ),
    }),
  );
  return {
    count: conditions.extras.length,
    measure(t, state, values) {
      conditions.evaluate(t, state);
      values.set(conditions.extras);
    },
    reset(event, nodes, t, state) {
      const { rates, cells } = changes[event];
      changes[event].evaluate(t, state);
      for (let start = 0; start < state.length; start += cells) {
        for (const node of nodes) state[start + node] += rates[start + node];
      }
    },
  };
}
