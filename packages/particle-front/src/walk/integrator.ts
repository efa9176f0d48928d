import { defineIntegrator, rounded, space } from '@nagumo/core';
import { longestGivenStep, roundDown } from '@nagumo/numerics/internal';
import { gradientWalk } from './walk.js';
import { Walkers } from './walkers.js';

/** Values of dt·max|f′|: the one chosen if there is no dt, and one whose error begins to show. */
const DEFAULT_CHANCE = 0.02;
const NOTABLE_CHANCE = 0.2;

export const walkIntegrator = defineIntegrator({
  name: 'front-walk',
  summary: "the steps of the gradient random walk: a front's walkers diffuse, and then react",
  order: 1,
  needs: [gradientWalk],
  check(context) {
    const [least, greatest] = context.factsOf(gradientWalk).growthRange;
    const fastest = Math.max(-least, greatest);
    const reason = 'it is the one method for walkers';
    const dt = longestGivenStep(context);
    if (dt === undefined) {
      const { every } = context.problem.time;
      const accurate = DEFAULT_CHANCE / fastest;
      return { cost: 1, reason, dt: accurate < every ? roundDown(accurate) : every };
    }
    if (-least * dt > 1) {
      return {
        declined: `needs dt below ${rounded(-1 / least)}, or a walker would lose more than its mass`,
      };
    }
    const warning = `A walker grows or fades by up to ${rounded(100 * fastest * dt)}% in a step, so the error in time is large. Use a smaller dt.`;
    return { cost: 1, reason, warnings: fastest * dt > NOTABLE_CHANCE ? [warning] : [] };
  },
  create(context) {
    const walk = context.get(gradientWalk);
    let [current, next] = [0, 1].map(() => new Walkers(context.get(space).createState()));
    return {
      start: (_, state) => current.state.set(state),
      attempt(t, h) {
        walk.step(t, h, current, next);
        return 0;
      },
      accept() {
        [current, next] = [next, current];
      },
      read: (state) => state.set(current.state),
      remember() {},
    };
  },
});
