// What a space can offer beyond core's right-hand side and diagonal form.
import {
  defineCapability,
  type Expression,
  type ModeBlock,
  type Problem,
  type RightHandSide,
} from '@nagumo/core';
import type { NodalLayout } from '../space/nodal-layout.js';
import type { Pass } from '../space/scope.js';

/** Other equations, and perhaps more fields, on the grid of the problem being solved. */
export interface RestatedProblem extends Problem {
  /** Formulas that are not evaluated, but whose derivatives also make fields feel the walls. */
  readonly alongside?: readonly Expression[];
  /** The rates are read at the nodes and never added to a state, so a space must not filter them. */
  readonly isReadOut?: boolean;
  /**
   * Set on a tangent problem. A space whose scheme is itself nonlinear, as with a limiter, can
   * differentiate its discrete form of `problem` instead of discretising the linearised equations.
   */
  readonly linearises?: { readonly problem: RestatedProblem; readonly withTime: boolean };
}

/** From this follow Jacobians, and any part of the equations on its own, for every space alike. */
export const restatement = defineCapability<(problem: RestatedProblem) => RightHandSide>(
  'restatement',
  'a way to discretise other equations on the same grid',
);

/** N in u′ = Lu + N(t, u), with the L of the diagonal form, where N acts node by node. */
export interface Reaction {
  readonly layout: NodalLayout;
  /**
   * One for each field. The fields' names in them stand for a state's entries, so they can be
   * differentiated and substituted; `layout.atNodes` then ties them to the state.
   */
  readonly formulas: readonly Expression[];
  /** Must run for the time t before they are evaluated. It does not depend on the state. */
  readonly prepare?: Pass;
}

export const reaction = defineCapability<Reaction>('reaction', 'a rest N that acts node by node');

/**
 * L = Σ L_axis in the diagonal form's basis: for each axis, blocks laid out as the form's own.
 * Terms without a derivative belong to the first axis.
 */
export const axisParts = defineCapability<readonly (readonly ModeBlock[])[]>(
  'axis-parts',
  'a linear part that is a sum over the axes',
);

/** The few nodes whose values enter the rates at a node, itself among them. */
export const neighbourhood = defineCapability<(node: number) => readonly number[]>(
  'neighbourhood',
  'equations that couple each node to a few neighbours only',
);
