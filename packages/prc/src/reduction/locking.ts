import { NagumoError, type Expression, type Problem } from '@nagumo/core';
import { evaluate, symbolsOf } from '@nagumo/equations';
import { findRoot } from '@nagumo/numerics/internal';
import { indices } from '../algebra/vectors.js';
import { demandWhole } from '../arguments.js';
import type { Cycle } from '../cycle/cycle.js';
import { switchesIn } from '../motion/margins.js';
import type { Gradient } from '../response/adjoint.js';
import { largestOnCircle, samplesFor } from './circle.js';
import { parsePerturbation, type Perturbation, type Vocabulary } from './perturbation.js';
import { ANGLE, Projection } from './projection.js';

/** So many cycles of the cell to so many of the forcing. */
export type Ratio = readonly [cell: number, forcing: number];

/** The forcing frequencies to which a cell locks. Frequencies are in cycles per unit of time. */
export interface Locking {
  /** In lowest terms. */
  readonly ratio: Ratio;
  /** The forcing's phase ψ, in cycles, when the cell's is 0. They include k/points. */
  readonly phases: readonly number[];
  /** Γ(ψ), the mean of Z·G: the share by which the forcing speeds the cell up. */
  readonly values: readonly number[];
  readonly frequencies: readonly [lowest: number, highest: number];
  readonly periods: readonly [shortest: number, longest: number];
}

const FORCING: Vocabulary = {
  kind: 'forcing',
  names: [ANGLE],
  hint: `Write it in terms of ${ANGLE}, which runs from 0 to 2π in each of its periods, as in 0.1*sin(${ANGLE}).`,
};

const [PLAIN_MARKS, SCANNED_PHASES] = [64, 2048];

/** Phases of the forcing at which panels should end: at even spaces, and wherever it jumps or kinks. */
function marksOf({ parameters }: Problem, formulas: readonly Expression[]): number[] {
  const marks = indices(PLAIN_MARKS).map((k) => k / PLAIN_MARKS);
  for (const { margin } of switchesIn(formulas)) {
    if ([...symbolsOf(margin)].some((name) => name !== ANGLE && !Object.hasOwn(parameters, name)))
      continue;
    const marginAt = (phase: number): number =>
      evaluate(margin, { ...parameters, [ANGLE]: 2 * Math.PI * phase });
    const isPositive = indices(SCANNED_PHASES + 1).map((k) => marginAt(k / SCANNED_PHASES) > 0);
    for (let k = 0; k < SCANNED_PHASES; k++) {
      if (isPositive[k] !== isPositive[k + 1])
        marks.push(findRoot(marginAt, k / SCANNED_PHASES, (k + 1) / SCANNED_PHASES));
    }
  }
  return marks;
}

const greatestDivisor = (a: number, b: number): number => (b === 0 ? a : greatestDivisor(b, a % b));

/** With n:m, the cell follows a forcing of frequency ν if nνT/m − 1 is one of the values of Γ. */
export function lockingOf(
  cycle: Cycle,
  gradient: Gradient,
  forcing: Perturbation,
  given: Ratio,
  points: number,
): Locking {
  const { problem } = cycle.dynamics;
  for (const count of given) demandWhole('A number in the ratio', count, 20);
  const [n, m] = given.map((count) => count / greatestDivisor(...given));
  const formulas = parsePerturbation(problem, forcing, FORCING);
  if (!formulas.some((formula) => symbolsOf(formula).has(ANGLE))) {
    throw new NagumoError(
      'input',
      `The forcing does not depend on ${ANGLE}, so it has no period.`,
      { remedy: FORCING.hint },
    );
  }
  const projection = new Projection(cycle, gradient, formulas);
  const marks = marksOf(problem, formulas);
  const overTurn = (lead: number): number =>
    projection.mean({ kind: 'forcing', lead, turnsPerPeriod: m / n, marks });
  const effectAt = (lead: number): number =>
    indices(n).reduce((sum, turn) => sum + overTurn(lead + (turn * m) / n), 0) / n;

  const count = samplesFor(cycle, points);
  const values = indices(count).map((k) => effectAt(k / count));
  const least = -largestOnCircle(
    (lead) => -effectAt(lead),
    values.map((value) => -value),
  );
  const most = largestOnCircle(effectAt, values);
  projection.warnIfStrong('forcing', [least, most]);
  if (least <= -1) {
    throw new NagumoError(
      'input',
      'This forcing is far too strong for a description by the phase alone.',
      {
        remedy: 'Weaken it: the range grows in proportion to it.',
      },
    );
  }
  if (most - least <= 1e-7 * projection.magnitude) {
    cycle.dynamics.warn(
      `To first order the ${n}:${m} range has no width: the forcing lacks the harmonics that it needs.`,
    );
  }
  const [lowest, highest] = [least, most].map((effect) => (m * (1 + effect)) / (n * cycle.period));
  return {
    ratio: [n, m],
    phases: indices(count).map((k) => k / count),
    values,
    frequencies: [lowest, highest],
    periods: [1 / highest, 1 / lowest],
  };
}
