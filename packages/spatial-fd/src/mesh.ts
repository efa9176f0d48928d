import type { Edge, Expression, GridAxis, Problem } from '@nagumo/core';
import { apply, constant, substitute, symbol } from '@nagumo/equations';
import {
  denseStrides,
  NodalLayout,
  positionOf,
  uniformAxis,
  wallsOf,
  type Scope,
  type WallPair,
} from '@nagumo/numerics/internal';
import { maskOf } from './mask/nodes.js';
import { highestOrder } from './reach.js';
import type { Scheme } from './scheme.js';
import { Tables } from './tables.js';
import { conservedWeights } from './walls/quadrature.js';

/** A number of nodes along each axis. Halves stand for the faces between nodes. */
export type Shift = readonly number[];

/** A field's value some whole number of nodes away along each axis. */
export type FieldReader = (field: number, shift: Shift) => Expression;

export const moved = (shift: Shift, axis: number, distance: number): Shift =>
  shift.with(axis, shift[axis] + distance);

/** The node that stands in for one beyond an end. */
export function standIn(index: number, size: number, edge: Edge): number {
  const period = edge === 'wrap' ? size : 2 * (edge === 'mirror-face' ? size : size - 1);
  const phase = ((index % period) + period) % period;
  if (phase < size) return phase;
  return edge === 'mirror-face' ? period - 1 - phase : period - phase;
}

function gridAxis(scheme: Scheme, axis: number): GridAxis {
  const { whole, order, placement, spacing, extrapolates, extrapolatesFluxes } = scheme;
  const uniform = uniformAxis(whole.axes[axis], placement);
  if (!extrapolates[axis]) return uniform;
  const weights = conservedWeights(uniform.nodes.length, order, placement, extrapolatesFluxes);
  return { ...uniform, weights: weights.map((weight) => weight * spacing[axis]) };
}

/** A uniform grid, with what stencils need to know of it. */
export class Mesh {
  readonly layout: NodalLayout;
  readonly tables: Tables;
  /** The node itself. */
  readonly here: Shift;
  /** By field and axis. */
  readonly walls: readonly (readonly (WallPair | undefined)[])[];
  /** How a periodic or no-flux axis continues. */
  readonly edges: readonly Edge[];
  /** 1 at the nodes inside the mask, if there is one. */
  readonly mask?: Float64Array;
  private readonly margins: readonly number[];
  /** By axis: the positions of nodes, and of the faces above them, a margin beyond both ends. */
  private readonly positions: readonly (readonly Float64Array[])[];

  constructor(
    readonly problem: Problem,
    readonly scope: Scope,
    readonly scheme: Scheme,
  ) {
    const { axes } = problem;
    const { placement, order } = scheme;
    const grid = { axes: axes.map((_, axis) => gridAxis(scheme, axis)) };
    this.layout = new NodalLayout(problem, grid, scope);
    this.tables = new Tables(scope);
    this.here = axes.map(() => 0);
    this.walls = wallsOf(problem);
    const mirror = placement === 'centres' ? 'mirror-face' : 'mirror-node';
    this.edges = axes.map(({ walls }) => (walls ? mirror : 'wrap'));
    this.mask = problem.mask && this.tables.fix(maskOf(this.layout, problem.mask));

    this.margins = axes.map((_, axis) => order * (1 + highestOrder(problem, axis)));
    this.positions = axes.map((axis, index) =>
      [0, 1 / 2].map((half) => {
        const { size, walls } = axis;
        const positions = Array.from({ length: size + 2 * this.margins[index] }, (_, slot) => {
          const node = slot - this.margins[index];
          return positionOf(axis, placement, half + (walls ? node : standIn(node, size, 'wrap')));
        });
        return this.tables.fix(scope.store(positions));
      }),
    );
  }

  /** The coordinate a whole or half number of nodes away. */
  coordinate(axis: number, shift: number): Expression {
    const positions = this.positions[axis][Number.isInteger(shift) ? 0 : 1];
    return this.readAlong(axis, positions, this.margins[axis] + Math.floor(shift));
  }

  /** A number that depends on the node's index along one axis. */
  byIndex(axis: number, valueOf: (index: number) => number): Expression {
    const values = Array.from({ length: this.layout.shape[axis] }, (_, index) => valueOf(index));
    if (values.every((value) => value === values[0])) return constant(values[0]);
    return this.readAlong(axis, this.tables.fix(this.scope.store(values)), 0);
  }

  /** Gives a symbol of the problem its meaning, from the meanings of fields and of axes. */
  meaningOf(
    name: string,
    ofField: (field: number) => Expression,
    ofAxis: (axis: number) => Expression,
  ): Expression {
    const field = this.problem.fields.findIndex((candidate) => candidate.name === name);
    if (field >= 0) return ofField(field);
    const axis = this.problem.axes.findIndex((candidate) => candidate.name === name);
    return axis >= 0 ? ofAxis(axis) : symbol(name);
  }

  /** Reads the state itself, which is right for periodic axes and walls without flux. */
  readonly readState: FieldReader = (field, shift) =>
    this.scope.read({ from: 'state', offset: field * this.layout.cells, shift, edges: this.edges });

  /** 1 if a node, or all the nodes round a face, are inside the mask; otherwise 0. */
  isInside(shift: Shift): Expression {
    if (!this.mask) return constant(1);
    const axis = shift.findIndex((nodes) => !Number.isInteger(nodes));
    if (axis < 0) return this.scope.read({ from: this.mask, shift, edges: this.edges });
    const [below, above] = [-1 / 2, 1 / 2].map((half) => this.isInside(moved(shift, axis, half)));
    return apply('and', below, above);
  }

  /** 0 outside the mask, even where the formula is not finite. */
  within(shift: Shift, formula: Expression): Expression {
    return apply('if', this.isInside(shift), formula, 0);
  }

  /** A formula for all nodes, made into one for the slab of those with one index along an axis. */
  onSlab(formula: Expression, axis: number, index: number): Expression {
    const { shape } = this.layout;
    return substitute(formula, (name) => {
      const reading = this.scope.readings.get(name);
      if (!reading) return undefined;
      const { from, offset = 0, strides = denseStrides(shape), shift = this.here, edges } = reading;
      const edge = edges?.[axis];
      const node = edge ? standIn(index + shift[axis], shape[axis], edge) : index + shift[axis];
      const start = offset + node * strides[axis];
      return this.scope.read({ from, offset: start, strides, shift: shift.with(axis, 0), edges });
    });
  }

  private readAlong(axis: number, from: Float64Array, offset: number): Expression {
    return this.scope.read({ from, offset, strides: this.here.with(axis, 1) });
  }
}
