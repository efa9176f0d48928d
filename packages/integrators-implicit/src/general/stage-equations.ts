import { backend, space, type CreateContext, type Expression } from '@nagumo/core';
import { add, apply, multiply, subtract, symbol } from '@nagumo/equations';
import { Scope, type Pass } from '@nagumo/numerics/internal';
import {
  linearSolver,
  partsOf,
  type Shift,
  type ShiftedSystems,
} from '../linear-solvers/capability.js';
import { decouple } from './decoupling.js';

/** The equations Zᵢ = h Σⱼ weights[i][j]·Kⱼ for the stage values Yᵢ = y + Zᵢ. The last is the result. */
export interface ImplicitScheme {
  /** The stages' times, as shares of the step. */
  readonly nodes: readonly number[];
  readonly weights: readonly (readonly number[])[];
  /**
   * The matrix C such that I − C⊗hJ is the derivative of the equations. Rows and columns beyond the
   * stages are auxiliary unknowns, with which powers of J need not be formed.
   */
  readonly coupling: readonly (readonly number[])[];
}

const weightedSum = (weights: readonly number[], terms: readonly Expression[]): Expression =>
  add(...terms.map((term, j) => multiply(weights[j], term)));

/** The unknowns of one step, and a simplified Newton correction to them. */
export class StageEquations {
  /** y, Z, Y and K. */
  readonly origin: Float64Array;
  readonly increments: readonly Float64Array[];
  readonly values: readonly Float64Array[];
  readonly slopes: readonly Float64Array[];
  readonly result: Float64Array;
  /** For each entry, the largest change that the last correction made to any stage. */
  readonly change: Float64Array;
  readonly shifts: readonly Shift[];
  readonly systems: ShiftedSystems;

  private readonly rightSides: Float64Array[];
  private readonly solutions: Float64Array[];
  private readonly formRightSides: Pass;
  private readonly addCorrection: Pass;
  private readonly scalar = new Float64Array(1);

  constructor(
    context: CreateContext,
    readonly scheme: ImplicitScheme,
  ) {
    const system = context.get(space);
    const { size } = system;
    const scope = new Scope(context.get(backend), {});
    const { shifts, toStages, fromStages } = decouple(scheme.coupling);
    this.origin = system.createState();
    this.change = system.createState();
    this.increments = scheme.nodes.map(() => system.createState());
    this.values = scheme.nodes.map(() => system.createState());
    this.slopes = scheme.weights[0].map(() => system.createState());
    this.result = this.values[this.values.length - 1];
    this.shifts = shifts;
    this.systems = context.get(linearSolver).systems(shifts);
    this.rightSides = shifts.map((shift) => scope.backend.allocate(partsOf(shift) * size));
    this.solutions = shifts.map((shift) => scope.backend.allocate(partsOf(shift) * size));

    const read = (from: Float64Array, offset = 0): Expression => scope.read({ from, offset });
    const componentsOf = (vectors: Float64Array[]): { to: Float64Array; offset: number }[] =>
      vectors.flatMap((to) =>
        (to.length === size ? [0] : [0, size]).map((offset) => ({ to, offset })),
      );

    const slopes = this.slopes.map((slope) => read(slope));
    const residuals = scheme.weights.map((row, i) =>
      subtract(multiply(symbol('h'), weightedSum(row, slopes)), read(this.increments[i])),
    );
    const rightSides = componentsOf(this.rightSides).map((component, k) => ({
      ...component,
      formula: weightedSum(fromStages[k], residuals),
    }));
    this.formRightSides = scope.compile([size], rightSides, ['h']);

    const solved = componentsOf(this.solutions).map(({ to, offset }) => read(to, offset));
    const corrections = scheme.nodes.map((_, i) => weightedSum(toStages[i], solved));
    const updates = corrections.flatMap((correction, i) => {
      const increment = add(read(this.increments[i]), multiply(symbol('share'), correction));
      return [
        { to: this.increments[i], formula: increment },
        { to: this.values[i], formula: add(read(this.origin), increment) },
      ];
    });
    const largest = corrections.map((c) => apply('abs', c)).reduce((a, b) => apply('max', a, b));
    this.addCorrection = scope.compile(
      [size],
      [...updates, { to: this.change, formula: largest }],
      ['share'],
    );
  }

  /** Z = 0. */
  clear(): void {
    for (let i = 0; i < this.values.length; i++) {
      this.increments[i].fill(0);
      this.values[i].set(this.origin);
    }
  }

  /** Corrects Z and Y from the present slopes. False if a linear solve fails. */
  correct(h: number, scales: Float64Array, accuracy: number): boolean {
    const { rightSides, solutions } = this;
    this.run(this.formRightSides, h);
    for (let k = 0; k < rightSides.length; k++) {
      if (!this.systems.solve(k, rightSides[k], solutions[k], scales, accuracy)) return false;
    }
    this.run(this.addCorrection, 1);
    return true;
  }

  /** Takes the last correction back. */
  undo(): void {
    this.run(this.addCorrection, -1);
  }

  private run(pass: Pass, value: number): void {
    this.scalar[0] = value;
    pass(0, this.origin, undefined, this.scalar);
  }
}
