import { defineIntegrator, rounded, space } from '@nagumo/core';
import type { Acceptance, CheckContext, CreateContext, Problem, Stepper } from '@nagumo/core';
import { longestGivenStep, roundDown } from '@nagumo/numerics/internal';
import { networkStages } from './capability.js';

/** The present state and the next. */
const STATES = 2;
/** Beyond this Δt𝓛ρ/ε², a second-order step leaves over half of a particle's offset, with its sign turned. */
const RINGING = 6;

/**
 * An error estimate would see the particles relax, and hold the steps near ε². So they are fixed:
 * by default a small part of the kinetics' time scales, and half of what is stable.
 */
function stepFor(context: CheckContext, order: number): number {
  const { reactionRate, timeScale } = context.factsOf(space);
  const { longestStep } = context.factsOf(networkStages);
  const share = order === 1 ? 0.02 : 0.1;
  const accurate = share * Math.min(1 / reactionRate, timeScale);
  return (
    longestGivenStep(context) ??
    roundDown(Math.min(accurate, longestStep / 2, context.problem.time.every))
  );
}

function accept(context: CheckContext, order: number, cost: number): Acceptance<undefined> {
  return {
    cost,
    reason: `order ${order}, with steps that need not shrink with the range`,
    ...(longestGivenStep(context) === undefined && { dt: stepFor(context, order) }),
    bytes: 8 * STATES * context.factsOf(space).size,
  };
}

/** The first `firstOrderSteps` after each start are of first order, and the rest of second. */
function createStepper(context: CreateContext, firstOrderSteps: number): Stepper {
  const system = context.get(space);
  const compile = context.get(networkStages);
  const first = compile('first');
  const second = firstOrderSteps < Infinity ? compile('second') : undefined;
  let [current, next] = [system.createState(), system.createState()];
  let taken = 0;
  return {
    start(_, state) {
      current.set(state);
      taken = 0;
    },
    attempt(t, h) {
      if (second && taken >= firstOrderSteps) {
        first(t, h / 2, current, next);
        second(t + h, h / 2, current, next);
      } else {
        first(t, h, current, next);
      }
      return 0;
    },
    accept() {
      const earlier = current;
      current = next;
      next = earlier;
      taken++;
    },
    read: (state) => state.set(current),
    remember: (memory) => ({ taken } = memory.keep({ taken })),
  };
}

export const firstOrderScheme = defineIntegrator({
  name: 'ap-euler',
  summary: "Crevat and Filbet's first-order asymptotic-preserving scheme for a network",
  order: 1,
  needs: [networkStages],
  check: (context) => accept(context, 1, 2.5),
  create: (context) => createStepper(context, Infinity),
});

const dampedStepsOf = ({ solver }: Problem): number => Number(solver['damped-steps'] ?? 0);

function ringingWarnings(context: CheckContext): string[] {
  const { problem } = context;
  const stiffness = stepFor(context, 2) * context.factsOf(networkStages).relaxationRate;
  const isSpread = (problem.network?.particles ?? 1) > 1;
  if (!isSpread || stiffness <= RINGING || problem.solver['damped-steps'] !== undefined) return [];
  const kept = (stiffness - 2) / (stiffness + 2) || 1;
  return [
    `At this range the particles at a point should draw together at once, but each step of ap-heun ` +
      `keeps ${rounded(100 * kept, 3)}% of their spread. Set damped-steps: 2.`,
  ];
}

export const secondOrderScheme = defineIntegrator({
  name: 'ap-heun',
  summary: "Crevat and Filbet's second-order asymptotic-preserving scheme (H-SDIRK2) for a network",
  order: 2,
  needs: [networkStages],
  options: {
    'damped-steps': {
      summary: "how many first-order steps begin a network's run, to draw its particles together",
      takes: 'number',
    },
  },
  check(context) {
    const damped = dampedStepsOf(context.problem);
    if (!Number.isInteger(damped) || damped < 0) {
      return { declined: 'needs a whole number, 0 or more, for damped-steps' };
    }
    return { ...accept(context, 2, 1), warnings: ringingWarnings(context) };
  },
  create: (context) => createStepper(context, dampedStepsOf(context.problem)),
});
