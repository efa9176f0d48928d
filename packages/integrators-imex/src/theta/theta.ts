import { backend, defineIntegrator, type Problem, type Stepper } from '@nagumo/core';
import { splitForm } from '@nagumo/numerics';
import { rannacherFault, rannacherOption, withRannacherStart } from '../multistep/rannacher.js';
import { workspaceOf, type Workspace } from '../vectors.js';
import { RINGS, weighSplitMethod } from '../weigh.js';

/**
 * (I − θhL)v⁺ = (I + (1 − θ)hL)v + hN(t + θh, ṽ), where ṽ is extrapolated to the middle of the
 * step from v and v⁻; the first step takes ṽ = v. N holds the walls' data, so its time follows θ.
 */
function thetaStepper({ form, vectors }: Workspace, theta: number): Stepper {
  const solve = form.createSolver();
  const [known, rest] = vectors.create(2);
  let [earlier, current, next] = vectors.create(3);
  let earlierStep = Infinity;
  let step = 0;
  return {
    start(_, state) {
      form.fromState(state, current);
      earlierStep = Infinity;
    },
    attempt(t, h) {
      step = h;
      const reach = h / (2 * earlierStep);
      vectors
        .sum(1 + reach, current)
        .plus(-reach, earlier)
        .into(next);
      form.rest(t + theta * h, next, rest);
      if (theta < 1) form.linear(current, known);
      vectors
        .sum(1, current)
        .plus((1 - theta) * h, known)
        .plus(h, rest)
        .into(known);
      return solve(theta * h, known, next) ? 0 : NaN;
    },
    accept() {
      [earlier, current, next] = [current, next, earlier];
      earlierStep = step;
    },
    read: (state) => form.toState(current, state),
    remember(memory) {
      ({ earlierStep } = memory.keep({ current, earlier, earlierStep }));
    },
  };
}

const thetaOf = ({ solver }: Problem): number => Number(solver.theta ?? 1 / 2);

export const thetaMethod = defineIntegrator({
  name: 'theta',
  summary: 'the θ-method with an extrapolated reaction; Crank-Nicolson by default',
  order: 2,
  multistep: true,
  needs: [splitForm, backend],
  options: {
    ...rannacherOption,
    theta: { summary: '0 is explicit, 0.5 Crank-Nicolson and 1 implicit', takes: 'number' },
  },
  check(context) {
    const theta = thetaOf(context.problem);
    if (!(theta >= 0 && theta <= 1)) return { declined: 'needs "theta" between 0 and 1' };
    const declined = rannacherFault(context.problem);
    if (declined) return { declined };
    return weighSplitMethod(context, {
      order: theta === 1 / 2 ? 2 : 1,
      errorFactor: 1.3,
      stabilityLimit: 1,
      explicitShare: Math.max(0, 1 / 2 - theta),
      evaluations: 1,
      solves: 1,
      passes: 4,
      states: 9,
      weakness: theta < 1 ? RINGS : undefined,
    });
  },
  create(context) {
    const workspace = workspaceOf(context);
    const stepper = thetaStepper(workspace, thetaOf(context.problem));
    return withRannacherStart(context, workspace, stepper);
  },
});
