import { backend, space, type CreateContext, type Provider } from '@nagumo/core';
import { restatement } from '@nagumo/numerics';
import { denseJacobian, DenseLU, NodalLayout, Scope } from '@nagumo/numerics/internal';
import {
  dropNonFinite,
  linearSolver,
  partsOf,
  type LinearSolver,
  type LinearSolverFacts,
  type Shift,
} from './capability.js';
import { ComplexLU } from './complex-lu.js';
import { directSystems, type DirectSystem } from './direct-systems.js';
import { pointwiseJacobian, type PointwiseJacobian } from './pointwise-jacobian.js';
import { MULTIPLY_ADD, productWork } from './work.js';

const MOST_UNKNOWNS = 4096;

function jacobianOfCell(context: CreateContext): PointwiseJacobian {
  const { problem } = context;
  const scope = new Scope(context.get(backend), problem.parameters);
  const equations = problem.fields.map(({ equation }) => equation);
  return pointwiseJacobian(new NodalLayout(problem, { axes: [] }, scope), equations);
}

function denseSystem(jacobian: Float64Array, size: number, shift: Shift): DirectSystem {
  const lu = partsOf(shift) === 1 ? new DenseLU(size) : new ComplexLU(size);
  const [real, imaginary] = lu instanceof DenseLU ? [lu.entries] : [lu.real, lu.imaginary];
  const load = (matrix: Float64Array, weight: number): void => {
    for (let e = 0; e < matrix.length; e++) matrix[e] = weight * jacobian[e];
  };
  return {
    factor(h) {
      load(real, -h * shift.real);
      if (imaginary) load(imaginary, -h * shift.imaginary);
      for (let i = 0; i < size; i++) real[i * size + i] += 1;
      return lu.factor();
    },
    solve(b, x) {
      for (let i = 0; i < b.length; i++) x[i] = b[i];
      lu.solve(x);
      return true;
    },
  };
}

export const dense: Provider<LinearSolver, LinearSolverFacts> = {
  provides: linearSolver,
  name: 'dense',
  summary: 'LU of the full Jacobian, for ODEs and small grids',
  needs: [space, backend, restatement],

  check(context) {
    const { size, rateWork } = context.factsOf(space);
    if (size > MOST_UNKNOWNS) return { declined: `is for at most ${MOST_UNKNOWNS} unknowns` };
    const isCell = context.problem.axes.length === 0;
    const facts = {
      lineariseWork: size * (isCell ? MULTIPLY_ADD : productWork(context)) + rateWork,
      factorWork: MULTIPLY_ADD * (size ** 2 / 3 + size),
      solveWork: MULTIPLY_ADD * size,
      states: 2 * size,
    };
    return { cost: 1, reason: `the Jacobian has ${size} rows`, facts };
  },

  create(context) {
    const { size } = context.get(space);
    const isCell = context.problem.axes.length === 0;
    const jacobian = isCell ? jacobianOfCell(context) : denseJacobian(context);
    return {
      linearise(t, state) {
        jacobian.update(t, state);
        dropNonFinite(jacobian.entries);
      },
      systems: (shifts) =>
        directSystems(shifts.map((shift) => denseSystem(jacobian.entries, size, shift))),
    };
  },
};
