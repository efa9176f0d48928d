import { maximumNorm } from '@nagumo/numerics/internal';
import { LuDecomposition, Matrix, SingularValueDecomposition } from 'ml-matrix';
import { along, dot } from '../vectors.js';
import type { Kinetics } from './kinetics.js';

const MOST_ITERATIONS = 120;
const SHORTEST_DAMPING = 1 / 256;
/** Relative to the sizes of the fields. Rounding lets a double root reach only the second. */
const [CONVERGED, STALLED] = [1e-13, 1e-7];

/** The Jacobian in units in which each field, and each row's largest entry, is about 1. */
interface Equilibrated {
  readonly matrix: Matrix;
  readonly fieldSizes: number[];
  readonly rateSizes: number[];
}

const hasSmallPivot = (lu: LuDecomposition): boolean =>
  lu.upperTriangularMatrix.diag().some((pivot) => Math.abs(pivot) < 1e-13);

/** Newton's method for a few unknowns, which can be steered away from known roots. */
export class RootFinder {
  constructor(
    private readonly kinetics: Kinetics,
    private readonly scales: readonly number[],
  ) {}

  /**
   * Solves M(u) f(u) = 0 with M = Π (1 + 1/‖u − root‖²), the deflation of Farrell, Birkisson and
   * Funke (2015). Its Newton step is that of f divided by 1 − step·∇log M.
   */
  solve(start: readonly number[], known: readonly number[][] = []): number[] | undefined {
    let state = [...start];
    for (let iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
      const rates = this.kinetics.rates(state);
      if (maximumNorm(rates) === 0) return state;
      const system = this.equilibrate(state);
      if (!system || !rates.every(Number.isFinite)) return undefined;

      const step = this.newtonStep(system, rates);
      const length = maximumNorm(step.map((change, field) => change / system.fieldSizes[field]));
      // A least-squares step is short at a minimum of |f| too.
      const isRoot = maximumNorm(rates.map((rate, row) => rate / system.rateSizes[row])) < STALLED;
      if (length < CONVERGED) return isRoot ? along(state, step, 1) : undefined;

      const stretch = 1 / (1 - dot(this.deflation(state, known).logGradient, step));
      const next = this.descend(state, step, stretch, system, known);
      if (!next) return isRoot && length < STALLED ? state : undefined;
      state = next;
    }
    return undefined;
  }

  /** Whether the determinant vanishes to rounding, or is far smaller than a millionth away. */
  isSingular(root: readonly number[]): boolean {
    const here = this.equilibrate(root);
    if (!here) return false;
    const lu = new LuDecomposition(here.matrix);
    if (hasSmallPivot(lu)) return true;
    const nearby = root.map((value, field) => value * (1 + 1e-6 * Math.sqrt(field + 2)));
    const there = new Matrix(this.kinetics.jacobian(nearby))
      .mulRowVector(here.fieldSizes)
      .divColumnVector(here.rateSizes);
    return Math.abs(lu.determinant) < 0.1 * Math.abs(new LuDecomposition(there).determinant);
  }

  /** Whether a step along the Jacobian's null vector leads to another root close by. */
  hasNeighbours(root: readonly number[]): boolean {
    const system = this.equilibrate(root);
    if (!system) return false;
    const { rightSingularVectors } = new SingularValueDecomposition(system.matrix);
    const nullVector = rightSingularVectors.getColumn(root.length - 1);
    const direction = nullVector.map((share, field) => share * system.fieldSizes[field]);
    return [1e-3, -1e-3].some((length) => {
      const other = this.solve(along(root, direction, length));
      const moves = other?.map((value, field) => (value - root[field]) / system.fieldSizes[field]);
      return moves !== undefined && maximumNorm(moves) > 1e-4 && maximumNorm(moves) < 1e-2;
    });
  }

  private equilibrate(state: readonly number[]): Equilibrated | undefined {
    const fieldSizes = state.map((value, field) => Math.abs(value) + this.scales[field]);
    const rows = this.kinetics
      .jacobian(state)
      .map((row) => row.map((slope, field) => slope * fieldSizes[field]));
    if (!rows.flat().every(Number.isFinite)) return undefined;
    const rateSizes = rows.map((row) => maximumNorm(row) || Number.MIN_VALUE);
    return { matrix: new Matrix(rows).divColumnVector(rateSizes), fieldSizes, rateSizes };
  }

  /** The shortest least-squares step where the Jacobian is singular. */
  private newtonStep({ matrix, fieldSizes, rateSizes }: Equilibrated, rates: number[]): number[] {
    const targets = rates.map((rate, row) =>
      rateSizes[row] > Number.MIN_VALUE ? -rate / rateSizes[row] : 0,
    );
    const lu = new LuDecomposition(matrix);
    const solver = hasSmallPivot(lu) ? new SingularValueDecomposition(matrix) : lu;
    const step = solver.solve(Matrix.columnVector(targets)).getColumn(0);
    return step.map((change, field) => change * fieldSizes[field]);
  }

  /** Halves the step until the deflated residual falls. */
  private descend(
    state: number[],
    step: number[],
    stretch: number,
    { rateSizes }: Equilibrated,
    known: readonly number[][],
  ): number[] | undefined {
    const merit = (trial: number[]): number => {
      const residuals = this.kinetics
        .rates(trial)
        .map((rate, row) => (rateSizes[row] > Number.MIN_VALUE ? rate / rateSizes[row] : 0));
      return this.deflation(trial, known).factor * Math.hypot(...residuals);
    };
    const present = merit(state);
    for (let damping = 1; damping >= SHORTEST_DAMPING; damping /= 2) {
      const trial = along(state, step, damping * stretch);
      if (merit(trial) < present) return trial;
    }
    return undefined;
  }

  private deflation(
    state: readonly number[],
    known: readonly number[][],
  ): { factor: number; logGradient: number[] } {
    let factor = 1;
    let logGradient = state.map(() => 0);
    for (const root of known) {
      const offset = state.map((value, field) => (value - root[field]) / this.scales[field]);
      const square = dot(offset, offset);
      const direction = offset.map((share, field) => share / this.scales[field]);
      factor *= 1 + 1 / square;
      logGradient = along(logGradient, direction, -2 / (square * (1 + square)));
    }
    return { factor, logGradient };
  }
}
