import type { Stepper } from '@nagumo/core';
import { compileSums } from '../sums.js';
import { closureAtNodes, type Closure, type Workspace } from './closure.js';
import { coupledClosure } from './coupled-closure.js';
import { depthOf, type MultistepScheme } from './scheme.js';

function closureOf(scheme: MultistepScheme, workspace: Workspace): Closure | undefined {
  const { implicit, coefficients } = scheme;
  if (typeof implicit === 'string') return coupledClosure(workspace, coefficients, implicit);
  return implicit === 0 ? undefined : closureAtNodes(workspace, implicit);
}

/**
 * Runs a scheme in the diagonal basis. `starter` takes the steps for which there are too few
 * earlier ones of the same length: the first, and those after each change of h.
 */
export function multistepStepper(
  scheme: MultistepScheme,
  workspace: Workspace,
  starter?: Stepper,
): Stepper {
  const { system, form, algebra } = workspace;
  const depth = depthOf(scheme);
  const names = ['u', ...Array.from({ length: depth }, (_, i) => `n${i + 1}`)];
  const slots = new Map(names.map((name, slot) => [name, slot]));
  const vectors = names.map(() => algebra.createVector());
  const { combinations, tabulate } = compileSums(
    algebra,
    [scheme.known],
    slots,
    scheme.coefficients,
  );
  const [formKnown] = combinations;
  const closure = closureOf(scheme, workspace);
  let next = algebra.createVector();
  const known = closure ? algebra.createVector() : next;
  const values = system.createState();

  /** The last steps that were accepted: their length, and how many in a row had it. */
  let [lastStep, equalSteps] = [NaN, 0];
  let [attemptedStep, byStarter] = [NaN, false];
  /** Where `n1` came from. One that was recovered is only as exact as that step's length needs. */
  let slope: 'missing' | 'evaluated' | 'recovered' = 'missing';

  function startingStep(method: Stepper, t: number, h: number): number {
    form.fromModes(vectors[0], values);
    method.start(t, values);
    if (Number.isNaN(method.attempt(t, h))) return NaN;
    method.accept();
    method.read(values);
    form.toModes(values, next);
    return 0;
  }

  function ageSlopes(): void {
    const oldest = vectors[depth];
    for (let slot = depth; slot > 1; slot--) vectors[slot] = vectors[slot - 1];
    vectors[1] = oldest;
    slope = 'missing';
    if (byStarter || !closure?.recoverSlope) return;
    closure.recoverSlope(attemptedStep, known, next, oldest);
    slope = 'recovered';
  }

  return {
    start(_, state) {
      form.toModes(state, vectors[0]);
      closure?.start?.(state);
      lastStep = NaN;
      slope = 'missing';
    },
    attempt(t, h) {
      attemptedStep = h;
      if (depth > 0 && (slope === 'missing' || (slope === 'recovered' && h !== lastStep))) {
        form.rest(t, vectors[0], vectors[1]);
        slope = 'evaluated';
      }
      byStarter = (h === lastStep ? equalSteps : 0) < depth - 1;
      if (byStarter && starter) return startingStep(starter, t, h);

      tabulate(h);
      formKnown(vectors, closure ? known : next, h);
      return !closure || closure.solve(t, h, known, vectors[0], next) ? 0 : NaN;
    },
    accept() {
      equalSteps = attemptedStep === lastStep ? equalSteps + 1 : 1;
      lastStep = attemptedStep;
      if (depth > 0) ageSlopes();
      if (byStarter) closure?.start?.(values);
      else closure?.accept?.();
      const previous = vectors[0];
      vectors[0] = next;
      next = previous;
    },
    read: (state) => form.fromModes(vectors[0], state),
    remember(memory) {
      memory.keep(Object.fromEntries(names.map((name, slot) => [name, vectors[slot]])));
      ({ lastStep, equalSteps, slope } = memory.keep({ lastStep, equalSteps, slope }));
      closure?.remember?.(memory);
    },
  };
}
