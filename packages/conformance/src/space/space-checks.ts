import {
  createSolver,
  rightHandSide,
  type Expression,
  type Plugin,
  type Solver,
  type SolverOptions,
} from '@nagumo/core';
import { evaluate } from '@nagumo/equations';
import { coordinatesOf } from '@nagumo/numerics';
import { demand, type Check } from '../check.js';
import { referenceFrame, unlessDeclined } from '../measure.js';
import { manufacturedCases } from './cases.js';
import { checkDerivedForms } from './derived-checks.js';
import { checkDiagonalForm, checkFusion } from './form-checks.js';
import { manufacture, PROBE, type ManufacturedCase } from './manufacture.js';

export interface SpaceUnderTest {
  /** The space's plug-in and a backend. */
  readonly plugins: readonly Plugin[];
  readonly name: string;
  readonly options?: SolverOptions;
  /** Infinity if the error falls faster than any power of the spacing. */
  readonly order: number;
  /** The order on solutions whose reflection about a wall is not smooth, if it is lower. */
  readonly orderWithoutSymmetry?: number;
  /** Multiplies the sizes of the grids, for a space whose order shows only on finer ones. */
  readonly refinement?: number;
  /** More steps than 100, where the error in time at moving wall values would hide a high order. */
  readonly fewestSteps?: number;
}

const ORDER_MARGIN = 0.25;
/** Errors below this are those of the steps in time and of rounding. */
const ERROR_FLOOR = 1e-10;

/** The largest error at the nodes and at the probe. */
function errorOn(
  solver: Solver,
  trial: ManufacturedCase,
  size: number,
  options: SolverOptions,
  fewestSteps = 100,
): number {
  const { problem, exact } = manufacture(trial, size, options);
  const frame = referenceFrame(solver, problem, fewestSteps);
  const valueAt = (formula: Expression, [x, y, z]: readonly number[]): number =>
    evaluate(formula, { x, y, z, t: frame.time });
  let largest = 0;
  for (const [name, formula] of exact) {
    frame.fields[name].forEach((value, node) => {
      const truth = valueAt(formula, coordinatesOf(frame.grid, node));
      largest = Math.max(largest, Math.abs(value - truth));
    });
    const probed = valueAt(formula, PROBE);
    largest = Math.max(largest, Math.abs(frame.probes[0][name] - probed));
  }
  for (const { weights } of frame.grid.axes) {
    const length = weights.reduce((sum, weight) => sum + weight, 0);
    demand(Math.abs(length - 1) < 1e-12, `The weights of a unit axis sum to ${length}.`);
  }
  return largest;
}

/**
 * What a space must do with each manufactured solution that it accepts: converge at its order, at
 * the nodes and at a probe, and give the same equations in every form that it offers.
 */
export function spaceChecks(subject: SpaceUnderTest): Check[] {
  const solver = createSolver(subject.plugins);
  const options = { ...subject.options, space: subject.name };

  const checks = manufacturedCases.flatMap((trial): Check[] => {
    const { problem } = manufacture(trial, 12, options);
    const built = unlessDeclined(() => solver.build(rightHandSide, problem));
    if (!built) return [];
    built.close();

    const order = trial.symmetric ? subject.order : (subject.orderWithoutSymmetry ?? subject.order);
    const usual = [32, trial.symmetric ? 16 : 24, 12][trial.walls.length - 1];
    const size = 4 * Math.round(((subject.refinement ?? 1) * usual) / 4);
    const converges = (): void => {
      const fine = errorOn(solver, trial, 2 * size, options, subject.fewestSteps);
      if (fine < ERROR_FLOOR) return;
      const measured = Math.log2(errorOn(solver, trial, size, options, subject.fewestSteps) / fine);
      const least = Math.min(order, 10) - ORDER_MARGIN;
      demand(
        measured > least,
        `The error is ${fine}, and falls with order ${measured.toFixed(2)}.`,
      );
    };
    return [
      { name: `${subject.name} converges at order ${order}: ${trial.name}`, run: converges },
      {
        name: `${subject.name} gives the same equations in all forms: ${trial.name}`,
        run() {
          checkFusion(solver, problem);
          checkDiagonalForm(solver, problem);
          checkDerivedForms(subject.plugins, problem);
        },
      },
    ];
  });
  demand(checks.length > 0, `${subject.name} declines every manufactured solution.`);
  return checks;
}
