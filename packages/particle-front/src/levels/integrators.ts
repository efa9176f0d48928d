import { defineIntegrator, isAdaptive, space, toleranceOf } from '@nagumo/core';
import type { Acceptance, CheckContext, Integrator, IntegratorFacts } from '@nagumo/core';
import { weighMethod } from '@nagumo/numerics';
import { levelParticles } from './capability.js';
import { LevelStepper, type LevelScheme } from './stepper.js';

/** In passes over a state. */
const WORK: Record<LevelScheme, number> = { euler: 15, picard: 200, newton: 80 };
/** Below the cost of any method that is weighed by its work. */
const PREFERRED = 1e-9;

function weigh(context: CheckContext, scheme: LevelScheme): Acceptance<IntegratorFacts> {
  const verdict = weighMethod(context, {
    order: 1,
    // The error of one step is what is held, so steps go with the root of the tolerance.
    errorFactor: Math.sqrt(toleranceOf(context.problem)),
    work: WORK[scheme],
    explicitRate: scheme === 'euler' ? context.factsOf(space).linearRate : 0,
    stabilityLimit: 2,
    estimatesError: true,
    states: 9,
  });
  if (scheme !== 'newton' || isAdaptive(context.problem)) return verdict;
  const reason = 'it keeps the particles in order, and carries a steady front exactly at any dt';
  return { ...verdict, cost: PREFERRED, reason };
}

const levelIntegrator = (scheme: LevelScheme, summary: string): Integrator =>
  defineIntegrator({
    name: `front-${scheme}`,
    summary,
    order: 1,
    errorOrder: 2,
    needs: [levelParticles],
    check: (context) => weigh(context, scheme),
    create: (context) => new LevelStepper(context, scheme),
  });

export const levelIntegrators: readonly Integrator[] = [
  levelIntegrator('newton', "backward Euler for a front's particles, by Newton's iteration"),
  levelIntegrator('picard', "backward Euler for a front's particles, by Picard's iteration"),
  levelIntegrator('euler', "forward Euler for a front's particles"),
];
