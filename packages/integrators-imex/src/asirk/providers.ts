import { backend, defineIntegrator, rightHandSide, space } from '@nagumo/core';
import { weighMethod, splitForm } from '@nagumo/numerics';
import { reaction } from '@nagumo/numerics/internal';
import { oneStepper, Vectors, workspaceOf } from '../vectors.js';
import { weighSplitMethod } from '../weigh.js';
import { implicitReaction } from './implicit-reaction.js';
import { asirk2Step, type Partition } from './step.js';

/** The explicit part is Heun's method. */
const profile = { order: 2, stabilityLimit: 2, errorFactor: 0.5 };
const TYPICAL_NEWTON_ITERATIONS = 3;

const ofLinearPart = defineIntegrator({
  name: 'asirk2',
  summary: "Zhong's ASIRK-2A, implicit in the linear part",
  order: 2,
  needs: [splitForm, backend],
  check: (context) =>
    weighSplitMethod(context, { ...profile, evaluations: 2, solves: 2, passes: 8, states: 6 }),
  create(context) {
    const workspace = workspaceOf(context);
    const { form, vectors } = workspace;
    const [first, second] = [form.createSolver(), form.createSolver()];
    const parts: Partition = {
      explicit: (t, vector, result) => form.rest(t, vector, result),
      solvers: [first, second].map((solve) => (_, gamma, known, y) => solve(gamma, known, y)),
    };
    return oneStepper(workspace, asirk2Step(parts, vectors));
  },
});

const ofReaction = defineIntegrator({
  name: 'asirk2-reaction',
  summary: "Zhong's ASIRK-2A, implicit in the reaction and explicit in the linear part",
  order: 2,
  needs: [rightHandSide, reaction, backend],
  check(context) {
    const { rateWork, linearRate } = context.factsOf(space);
    const width = context.problem.fields.length;
    const iteration = (1 + width) * rateWork + 20 + width * (5 + width / 2);
    return weighMethod(context, {
      ...profile,
      work: 4 * rateWork + 10 + 2 * TYPICAL_NEWTON_ITERATIONS * iteration,
      explicitRate: linearRate,
      estimatesError: false,
      states: 7 + width,
    });
  },
  create(context) {
    const vectors = new Vectors(context.get(backend), context.get(space).size);
    const parts = implicitReaction(context.get(rightHandSide), context.get(reaction), vectors);
    const copy = (from: Float64Array, to: Float64Array): void => to.set(from);
    const form = { fromState: copy, toState: copy };
    return oneStepper({ form, vectors }, asirk2Step(parts, vectors));
  },
});

export const asirkMethods = [ofLinearPart, ofReaction];
