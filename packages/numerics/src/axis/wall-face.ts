import type { Expression } from '@nagumo/core';
import {
  add,
  apply,
  constant,
  differentiate,
  divide,
  multiply,
  substitute,
  subtract,
} from '@nagumo/equations';
import { denseStrides, product } from '../space/grid.js';
import { inSequence, type Pass, type Writing } from '../space/scope.js';
import type { TensorGrid } from './tensor-grid.js';
import type { RulePair } from './wall-rules.js';

const SIDES = [0, 1];
const OUTWARD = [-1, 1];

/** The nodes on the two walls of one axis. Its passes change the array that they get as a state. */
export class WallFaces {
  private readonly shape: number[];
  private readonly corner: number[];
  private readonly coordinates: Float64Array[] = [];

  constructor(
    private readonly grid: TensorGrid,
    private readonly axis: number,
    /** The other axes whose own wall nodes are left out. */
    trimmed: readonly number[],
    /** The place of a field in the array. */
    private readonly slotOf: (field: number) => number = (field) => field,
  ) {
    const { shape } = grid.layout;
    this.corner = shape.map((_, other) => (trimmed.includes(other) ? 1 : 0));
    this.shape = shape.map((size, other) => size - 2 * this.corner[other]).with(axis, 1);
  }

  get size(): number {
    return product(this.shape);
  }

  /** Writes the values that are given outright. */
  pin(field: number, pair: RulePair): Pass {
    const writings = SIDES.filter((side) => pair[side].kind === 'value').map((side) =>
      this.write(field, side, this.onWall(pair[side].data, side)),
    );
    return this.grid.scope.compile(this.shape, writings);
  }

  /**
   * A step of Newton's method on the two conditions of each line, which is exact where they are
   * linear. `changes` gets the relative size of the step.
   */
  solve(field: number, pair: RulePair, changes?: Float64Array): Pass {
    if (!changes && pair.every(({ kind }) => kind === 'value')) return this.pin(field, pair);
    const { grid, axis } = this;
    const { fromWalls, fromInterior } = grid.wallSlopes(axis);
    const slopeShape = grid.layout.shape.with(axis, 2);
    const interiorSlopes = grid.scope.backend.allocate(product(slopeShape));
    const { name } = grid.problem.fields[field];
    const guess = SIDES.map((side) => (pair[side].linear ? constant(0) : this.read(field, side)));

    const [lower, upper] = SIDES.map((side) => {
      const { kind, data } = pair[side];
      const atGuess = (formula: Expression): Expression =>
        this.onWall(
          substitute(formula, (other) => (other === name ? guess[side] : undefined)),
          side,
        );
      if (kind === 'value') return { defect: atGuess(data), own: constant(1), across: 0 };
      const strides = denseStrides(slopeShape);
      const slope = add(
        grid.scope.read({ from: interiorSlopes, offset: this.offsetIn(strides, side), strides }),
        ...SIDES.map((wall) => multiply(fromWalls[side][wall], guess[wall])),
      );
      return {
        defect: subtract(atGuess(data), multiply(OUTWARD[side], slope)),
        own: subtract(OUTWARD[side] * fromWalls[side][side], atGuess(differentiate(data, name))),
        across: OUTWARD[side] * fromWalls[side][1 - side],
      };
    });
    const determinant = subtract(multiply(lower.own, upper.own), lower.across * upper.across);
    const values = [
      [lower, upper],
      [upper, lower],
    ].map(([near, far], side) => {
      if (pair[side].kind === 'value') return near.defect;
      const cramer = subtract(multiply(far.own, near.defect), multiply(near.across, far.defect));
      return add(guess[side], divide(cramer, determinant));
    });

    const writings = values.map((value, side) => this.write(field, side, value));
    if (changes) writings.push({ to: changes, formula: this.relativeChange(field, values) });
    const slot = this.slotOf(field);
    return inSequence([
      (_, array) => fromInterior.apply(grid.part(array, slot), interiorSlopes),
      grid.scope.compile(this.shape, writings),
    ]);
  }

  private relativeChange(field: number, values: readonly Expression[]): Expression {
    const changes = values.map((value, side) =>
      divide(apply('abs', subtract(value, this.read(field, side))), add(1, apply('abs', value))),
    );
    return apply('max', ...changes);
  }

  /** Ties the fields and the coordinates in a formula to one wall. */
  private onWall(formula: Expression, side: number): Expression {
    const { problem, schemes, scope } = this.grid;
    return substitute(formula, (name) => {
      const field = problem.fields.findIndex((candidate) => candidate.name === name);
      if (field >= 0) return this.read(field, side);
      const axis = problem.axes.findIndex((candidate) => candidate.name === name);
      if (axis < 0) return undefined;
      if (axis === this.axis) return constant(problem.axes[axis].range[side]);
      const strides = this.shape.map((_, other) => (other === axis ? 1 : 0));
      const from = (this.coordinates[axis] ??= scope.store(schemes[axis].nodes));
      return scope.read({ from, offset: this.corner[axis], strides });
    });
  }

  private offsetIn(strides: readonly number[], node: number): number {
    return this.corner.with(this.axis, node).reduce((sum, i, axis) => sum + i * strides[axis], 0);
  }

  private access(field: number, side: number): { offset: number; strides: number[] } {
    const { shape, cells } = this.grid.layout;
    const strides = denseStrides(shape);
    const offset =
      this.slotOf(field) * cells + this.offsetIn(strides, side * (shape[this.axis] - 1));
    return { offset, strides };
  }

  private read(field: number, side: number): Expression {
    return this.grid.scope.read({ from: 'state', ...this.access(field, side) });
  }

  private write(field: number, side: number, formula: Expression): Writing {
    return { to: 'state', ...this.access(field, side), formula };
  }
}
