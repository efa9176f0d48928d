import {
  backend,
  createSolver,
  defineCapability,
  definePlugin,
  diagonalForm,
  rightHandSide,
  space,
  type Capability,
  type CreateContext,
  type Plugin,
  type Problem,
  type Provider,
} from '@nagumo/core';
import { axisParts, jacobianProduct, neighbourhood, restatement } from '@nagumo/numerics';
import { multiplySparse, reaction, sparseJacobian } from '@nagumo/numerics/internal';
import { demand } from '../check.js';
import { largestDifference, unlessDeclined } from '../measure.js';

const TIME = 0.3;

/** The initial state, and a direction that the space can hold: the rate there, scaled to size 1. */
function stateAndDirection(context: CreateContext): Float64Array[] {
  const system = context.get(space);
  const [state, direction] = [0, 1].map(() => system.createState());
  system.initialise(state);
  context.get(rightHandSide).evaluate(TIME, state, direction);
  const size = direction.reduce((largest, value) => Math.max(largest, Math.abs(value)), 0);
  return [state, direction.map((value) => value / size)];
}

function checkProducts(context: CreateContext): void {
  const [state, direction] = stateAndDirection(context);
  const [moved, ahead, behind, product] = [0, 1, 2, 3].map(() => context.get(space).createState());
  const step = 1e-5;
  for (const withTime of [false, true]) {
    [ahead, behind].forEach((rate, side) => {
      const distance = side === 0 ? step : -step;
      moved.set(state.map((value, i) => value + distance * direction[i]));
      context.get(rightHandSide).evaluate(TIME + (withTime ? distance : 0), moved, rate);
    });
    const jacobian = jacobianProduct(context, { withTime });
    jacobian.moveTo(TIME, state);
    jacobian.multiply(direction, product);
    const gap = largestDifference(
      product,
      ahead.map((value, i) => (value - behind[i]) / (2 * step)),
    );
    demand(gap < 1e-6, `A Jacobian product differs from central differences by ${gap}.`);
  }
}

function checkNeighbourhood(context: CreateContext): void {
  const [state] = stateAndDirection(context);
  const direction = state.map((_, i) => Math.sin(i * i));
  const [expected, found] = [0, 1].map(() => new Float64Array(state.length));
  const [jacobian, sparse] = [jacobianProduct(context), sparseJacobian(context)];
  jacobian.moveTo(TIME, state);
  jacobian.multiply(direction, expected);
  sparse.update(TIME, state);
  multiplySparse(sparse.matrix, direction, found);
  demand(
    largestDifference(found, expected) < 1e-9,
    'A rate depends on a node outside its neighbourhood.',
  );
}

function checkReaction(context: CreateContext): void {
  const [state] = stateAndDirection(context);
  const form = context.get(diagonalForm);
  const { layout, formulas, prepare } = context.get(reaction);
  const rate = layout.createState();
  const [modes, expected, found] = [0, 1, 2].map(() => context.get(backend).allocate(form.size));
  form.toModes(state, modes);
  form.rest(TIME, modes, expected);
  layout.compile({ formulas: formulas.map((formula) => layout.atNodes(formula)), prepare })(
    TIME,
    state,
    rate,
  );
  form.toModes(rate, found);
  demand(
    largestDifference(found, expected) < 1e-9,
    'The reaction is not the N of the diagonal form.',
  );
}

function checkAxisParts(context: CreateContext): void {
  const parts = context.get(axisParts);
  context.get(diagonalForm).blocks.forEach(({ matrices }, block) => {
    const sum = matrices.map((_, e) =>
      parts.reduce((total, part) => total + part[block].matrices[e], 0),
    );
    demand(largestDifference(sum, matrices) < 1e-9, 'The parts along the axes do not add up to L.');
  });
}

const CHECKS: readonly [readonly Capability[], (context: CreateContext) => void][] = [
  [[restatement], checkProducts],
  [[restatement, neighbourhood], checkNeighbourhood],
  [[diagonalForm, reaction], checkReaction],
  [[diagonalForm, axisParts], checkAxisParts],
];

/** Each further capability that the space offers must agree with its right-hand side. */
export function checkDerivedForms(plugins: readonly Plugin[], problem: Problem): void {
  const inspection = defineCapability<() => void>('inspection', 'an inspection');
  for (const [needs, inspect] of CHECKS) {
    const inspector: Provider = {
      provides: inspection,
      name: 'inspector',
      summary: 'compares two forms of a system',
      needs: [space, rightHandSide, ...needs],
      check: () => ({ cost: 1, reason: 'asked for' }),
      create: (context) => () => inspect(context),
    };
    const solver = createSolver([...plugins, definePlugin('inspection', [inspector])]);
    const built = unlessDeclined(() => solver.build(inspection, problem));
    try {
      built?.value();
    } finally {
      built?.close();
    }
  }
}
