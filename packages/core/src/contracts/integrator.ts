import type { Memory } from './checkpoint.js';
import { defineCapability } from '../resolver/capability.js';
import type { Provider } from '../resolver/provider.js';
import type { Problem } from './problem.js';
import { space } from './space.js';
import { isAdaptive } from './time-grid.js';

/**
 * Takes steps, and nothing else: the time loop chooses them. It keeps the current state itself,
 * in whatever form suits it. States that it is handed come from the system's `createState`.
 */
export interface Stepper {
  /**
   * Copies a state in, and forgets all earlier steps. With constraints it first corrects the state's
   * algebraic unknowns in place, and its integrals keep their past up to t.
   */
  start(t: number, state: Float64Array): void;
  /**
   * Tries the step from t to t + h, leaving the current state as it is. With an error estimate,
   * returns it as a multiple of the tolerance; otherwise 0. NaN means that the step failed.
   */
  attempt(t: number, h: number): number;
  /** Makes the result of the last attempt the current state. */
  accept(): void;
  /** Copies the current state out. */
  read(state: Float64Array): void;
  /** The state at a time within the step just accepted. With this, steps need not end on frames. */
  interpolate?(t: number, state: Float64Array): void;
  /** If its steps, which must be prescribed, wait for a device: completes them. It precedes `read`. */
  settle?(): Promise<void>;
  /**
   * Keeps whatever `start` would not give back bit for bit, such as earlier steps; if that is
   * nothing, it is empty. A run resumes by `start` and then this. Without it, it has no checkpoints.
   */
  remember?(memory: Memory): void;
}

/** With these, the time loop can tell from the steps taken whether another method would do better. */
export interface IntegratorFacts {
  readonly longestStableStep: number;
  /** The step that meets the tolerance, as a share of the system's time scale. */
  readonly stepPerTimeScale: number;
}

export interface Integrator extends Provider<Stepper, IntegratorFacts | undefined> {
  /** The global error falls as hᵒʳᵈᵉʳ. */
  readonly order: number;
  /**
   * If `attempt` estimates its error on an adaptive run: the power of h in that estimate.
   * Without it, the time loop compares each step with two half steps.
   */
  readonly errorOrder?: number;
  /** It builds on earlier steps, so half steps cannot tell its error: it needs `dt` or an estimate. */
  readonly multistep?: boolean;
}

export const integrator = defineCapability<Stepper, IntegratorFacts | undefined>(
  'integrator',
  'a time integrator',
);

export function defineIntegrator(definition: Omit<Integrator, 'provides'>): Integrator {
  const needsSteps = definition.multistep && definition.errorOrder === undefined;
  return {
    ...definition,
    provides: integrator,
    needs: [space, ...definition.needs],
    check: (context) =>
      needsSteps && isAdaptive(context.problem)
        ? { declined: 'cannot choose its own steps, so it needs dt' }
        : definition.check(context),
  };
}

export function toleranceOf(problem: Problem): number {
  return problem.solver.tolerance ?? 1e-6;
}
