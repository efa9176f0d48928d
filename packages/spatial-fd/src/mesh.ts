import type { Edge, Expression, Problem } from '@nagumo/core';
import { symbol } from '@nagumo/equations';
import {
  NodalLayout,
  placementOf,
  positionOf,
  spacingOf,
  uniformAxis,
  wallsOf,
  type NodePlacement,
  type Scope,
  type WallPair,
} from '@nagumo/numerics';
import { reachAlong } from './reach.js';

/** A field's value some whole number of nodes away along each axis. */
export type FieldReader = (field: number, shift: readonly number[]) => Expression;

/** A uniform grid, with what stencils need to know of it. */
export class Mesh {
  readonly layout: NodalLayout;
  readonly placement: NodePlacement;
  readonly spacing: readonly number[];
  readonly reach: readonly number[];
  /** By field and axis. */
  readonly walls: readonly (readonly (WallPair | undefined)[])[];
  /** How a periodic or no-flux axis continues. */
  readonly edges: readonly Edge[];
  /** By axis: the positions of nodes, and of the faces above them, `reach` beyond both ends. */
  private readonly positions: readonly (readonly Float64Array[])[];

  constructor(
    readonly problem: Problem,
    readonly scope: Scope,
  ) {
    const { axes } = problem;
    const placement = (this.placement = placementOf(problem));
    const grid = { axes: axes.map((axis) => uniformAxis(axis, placement)) };
    this.layout = new NodalLayout(problem, grid, scope);
    this.spacing = axes.map((axis) => spacingOf(axis, placement));
    this.reach = axes.map((_, axis) => reachAlong(problem, axis));
    this.walls = wallsOf(problem);
    const mirror = placement === 'centres' ? 'mirror-face' : 'mirror-node';
    this.edges = axes.map(({ walls }) => (walls ? mirror : 'wrap'));

    this.positions = axes.map((axis, index) =>
      [0, 1 / 2].map((half) => {
        const { size, walls } = axis;
        const positions = Array.from({ length: size + 2 * this.reach[index] }, (_, slot) => {
          const node = slot - this.reach[index];
          return positionOf(axis, placement, half + (walls ? node : (node + size) % size));
        });
        return scope.store(positions);
      }),
    );
  }

  /** The coordinate a whole or half number of nodes away. */
  coordinate(axis: number, shift: number): Expression {
    return this.scope.read({
      from: this.positions[axis][Number.isInteger(shift) ? 0 : 1],
      offset: this.reach[axis] + Math.floor(shift),
      strides: this.spacing.map((_, other) => (other === axis ? 1 : 0)),
    });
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
}
