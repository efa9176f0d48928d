import { space, type Problem, type Provider } from '@nagumo/core';
import { neighbourhood, restatement, type SparseMatrix } from '@nagumo/numerics';
import {
  ownJacobian,
  product,
  shiftedSolver,
  sparseJacobian,
  type SparseJacobian,
} from '@nagumo/numerics/internal';
import {
  dropNonFinite,
  linearSolver,
  partsOf,
  type LinearSolver,
  type LinearSolverFacts,
  type Shift,
} from './capability.js';
import { directSystems, type DirectSystem } from './direct-systems.js';
import { entriesPerRow, MULTIPLY_ADD, productWork } from './work.js';

const widestBand = Infinity;
/** Its loops are short, or wait on their own results. */
const ELIMINATION_STEP = 2.5 * MULTIPLY_ADD;

function realSystem(jacobian: SparseMatrix, fields: number, shift: Shift): DirectSystem {
  const solver = shiftedSolver(jacobian, { fields, widestBand });
  return { factor: (h) => solver.factor(h * shift.real), solve: (b, x) => solver.solve(b, x) };
}

/** (a + ib)J acts on real and imaginary parts, taken as twice the fields, as [[aJ, −bJ], [bJ, aJ]]. */
function complexSystem(jacobian: SparseMatrix, fields: number, shift: Shift): DirectSystem {
  const { size } = jacobian;
  const rowStarts = new Int32Array(2 * size + 1);
  const columns = new Int32Array(4 * jacobian.columns.length);
  const values = new Float64Array(columns.length);
  const blocks = [
    [shift.real, -shift.imaginary],
    [shift.imaginary, shift.real],
  ];
  function assemble(): void {
    let next = 0;
    for (let rowPart = 0; rowPart < 2; rowPart++) {
      for (let row = 0; row < size; row++) {
        for (let columnPart = 0; columnPart < 2; columnPart++) {
          const weight = blocks[rowPart][columnPart];
          for (let e = jacobian.rowStarts[row]; e < jacobian.rowStarts[row + 1]; e++) {
            columns[next] = columnPart * size + jacobian.columns[e];
            values[next++] = weight * jacobian.values[e];
          }
        }
        rowStarts[rowPart * size + row + 1] = next;
      }
    }
  }
  assemble();
  const doubled = { size: 2 * size, rowStarts, columns, values };
  const solver = shiftedSolver(doubled, { fields: 2 * fields, widestBand });
  return {
    factor(h) {
      assemble();
      return solver.factor(h);
    },
    solve: (b, x) => solver.solve(b, x),
  };
}

/** The unknowns in a cut across the longest axis. A periodic axis is folded, which doubles the cut. */
function expectedBandwidth({ fields, axes }: Problem): number {
  const lengths = axes.map(({ size, walls }) => (walls ? size : size / 2));
  return (fields.length * product(axes.map(({ size }) => size))) / Math.max(1, ...lengths);
}

function eliminationFacts(
  width: number,
  entries: number,
): Omit<LinearSolverFacts, 'lineariseWork'> {
  return {
    factorWork: ELIMINATION_STEP * (width ** 2 + 4 * width + 2 * entries),
    solveWork: ELIMINATION_STEP * (1.5 * width + 4),
    states: 6 * width + 3 * entries,
  };
}

function eliminating(jacobian: SparseJacobian, fields: number): LinearSolver {
  const systemOf = (shift: Shift): DirectSystem =>
    (partsOf(shift) === 1 ? realSystem : complexSystem)(jacobian.matrix, fields, shift);
  return {
    linearise(t, state) {
      jacobian.update(t, state);
      dropNonFinite(jacobian.matrix.values);
    },
    systems: (shifts) => directSystems(shifts.map(systemOf)),
  };
}

export const banded: Provider<LinearSolver, LinearSolverFacts> = {
  provides: linearSolver,
  name: 'banded',
  summary: 'elimination of the sparse Jacobian, for lines, rings, trees and narrow grids',
  needs: [space, restatement, neighbourhood],

  check(context) {
    const { problem } = context;
    if (problem.axes.length === 0) return { declined: 'needs a domain' };
    const width = expectedBandwidth(problem);
    const entries = entriesPerRow(context);
    const facts = {
      lineariseWork: entries * (productWork(context) + 3 * MULTIPLY_ADD),
      ...eliminationFacts(width, entries),
    };
    return { cost: 1, reason: `the Jacobian's band is about ${Math.round(width)} wide`, facts };
  },

  create: (context) => eliminating(sparseJacobian(context), context.problem.fields.length),
};

const TRIDIAGONAL = { width: 1, entries: 3 };

export const supplied: Provider<LinearSolver, LinearSolverFacts> = {
  provides: linearSolver,
  name: 'supplied',
  summary: 'elimination of the Jacobian that a space of particles supplies',
  needs: [space, ownJacobian],
  check(context) {
    const { width, entries } = TRIDIAGONAL;
    const lineariseWork = 2 * context.factsOf(space).rateWork;
    const facts = { lineariseWork, ...eliminationFacts(width, entries) };
    return { cost: 1, reason: 'the space supplies its Jacobian', facts };
  },
  create: (context) => eliminating(context.get(ownJacobian), 1),
};
