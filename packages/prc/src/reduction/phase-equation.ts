import { NagumoError, type Expression, type Problem } from '@nagumo/core';
import { add, constant, multiply, substitute, symbol } from '@nagumo/equations';
import type { Cycle } from '../cycle/cycle.js';
import type { Gradient } from '../response/adjoint.js';
import { parsePerturbation, type Perturbation } from './perturbation.js';
import { wrapped } from './projection.js';

const PHASE = 'phase';
/** It is relative to the phase, of which the advance is a small part. */
const TOLERANCE = 1e-10;

/** φ′ = 1 + G(t, x(φ))·Z(φ), with φ in time, as a problem over the original's span. */
export function phaseEquationOf(
  cycle: Cycle,
  gradient: Gradient,
  forcing: Perturbation,
  start: number,
): Problem {
  const { orbit, period, scales } = cycle;
  const { problem } = cycle.dynamics;
  if (problem.axes.length > 0) {
    throw new NagumoError(
      'input',
      'The phase equation is written out only for problems without a domain.',
    );
  }
  const formulas = parsePerturbation(problem, forcing, {
    kind: 'forcing',
    names: ['t'],
    hint: 'It may use t and the fields.',
  });
  const ofPhase = (valueAt: (time: number) => number): Expression => ({
    kind: 'function',
    evaluate: (phase) => valueAt(period * wrapped(phase / period)),
    args: [symbol(PHASE)],
  });
  const meanings = new Map<string, Expression>([
    ...Object.entries(problem.parameters).map(([name, value]) => [name, constant(value)] as const),
    ...problem.fields.map(
      ({ name }, i) => [name, ofPhase((time) => orbit.path.at(time)[i])] as const,
    ),
  ]);
  const terms = formulas.map((formula, i) =>
    multiply(
      ofPhase((time) => gradient.at(time)[i] / scales[i]),
      substitute(formula, (name) => meanings.get(name)),
    ),
  );
  const { time, seed } = problem;
  const fields = [{ name: PHASE, equation: add(1, ...terms), initial: constant(start) }];
  // Without the forcing the rate is 1, and a step could pass over all that Z does.
  return {
    parameters: {},
    fields,
    axes: [],
    seed,
    time,
    probes: [],
    solver: { 'longest-step': period / 64, tolerance: TOLERANCE },
  };
}
