import type { DiagonalForm, Expression, RightHandSide, System } from '@nagumo/core';
import { add, apply, type LinearSplit, type LinearTerm } from '@nagumo/equations';
import {
  basesOf,
  inSequence,
  isPointwise,
  ModalLayout,
  nodalSystem,
  trigonometricBases,
  type FieldFormulas,
} from '@nagumo/numerics';
import { pinsNode } from './closure.js';
import { discretise, discretiseLinear } from './differences.js';
import { cubicInterpolant } from './interpolation.js';
import type { FieldReader, Mesh } from './mesh.js';
import { Padding } from './padding.js';
import { centralResponse } from './stencil.js';

/** A problem on a mesh, in each of the forms that integrators ask for. */
export class Discretisation {
  private readonly padding: Padding;

  constructor(
    private readonly mesh: Mesh,
    private readonly split: LinearSplit,
  ) {
    this.padding = new Padding(mesh);
  }

  system(): System {
    const { layout, spacing, walls, placement } = this.mesh;
    const pinned = walls.flat(2).some((wall) => wall && pinsNode(wall, placement));
    return nodalSystem(layout, {
      interpolant: (_, axis, x) => cubicInterpolant(layout.grid.axes[axis], spacing[axis], x),
      complete: pinned ? this.withWallNodes() : undefined,
    });
  }

  rightHandSide(): RightHandSide {
    const { read, fill } = this.padding.extend('whole');
    return this.mesh.layout.rightHandSide({ formulas: this.rates(read, read), prepare: fill });
  }

  diagonalForm(): DiagonalForm {
    const { problem, scope, layout, spacing } = this.mesh;
    const basisOf = trigonometricBases(scope.backend, problem.axes, (axis, k, order) =>
      centralResponse(spacing[axis], k, order),
    );
    const bases = basesOf(problem);
    const modal = new ModalLayout(layout, this.split.terms, (field) => basisOf(bases[field]));
    return modal.form(layout.compile(this.rest()), this.split.rest.every(isPointwise));
  }

  /** N holds the rest of the equations, and what L makes of the walls' data. */
  private rest(): FieldFormulas {
    const { padding, mesh, split } = this;
    if (!padding.hasData && split.rest.every(isPointwise)) {
      return { formulas: this.rates(undefined, mesh.readState) };
    }
    const whole = padding.extend('whole');
    const data = padding.hasData ? padding.extend('data') : undefined;
    const prepare = inSequence([whole.fill, data?.fill].filter((fill) => fill !== undefined));
    return { formulas: this.rates(data?.read, whole.read), prepare };
  }

  /** L applied to what `forLinear` reads, plus the rest applied to what `forRest` reads. */
  private rates(forLinear: FieldReader | undefined, forRest: FieldReader): Expression[] {
    const termsOf = (row: number): LinearTerm[] => this.split.terms.filter((t) => t.row === row);
    return this.split.rest.map((rest, row) => {
      const linear = forLinear ? discretiseLinear(termsOf(row), this.mesh, forLinear) : 0;
      return this.heldOnWalls(row, add(linear, discretise(rest, this.mesh, forRest)));
    });
  }

  /** A pinned node keeps its place in the state, with a rate of 0, and is never read. */
  private heldOnWalls(field: number, rate: Expression): Expression {
    const { walls, placement, layout } = this.mesh;
    return walls[field].reduce((formula: Expression, pair, axis) => {
      const pinned = pair?.map((wall) => pinsNode(wall, placement));
      if (!pinned?.includes(true)) return formula;
      const free = new Float64Array(layout.shape[axis]).fill(1);
      if (pinned[0]) free[0] = 0;
      if (pinned[1]) free[free.length - 1] = 0;
      return apply('if', layout.along(axis, free), formula, 0);
    }, rate);
  }

  private withWallNodes(): (t: number, state: Float64Array) => Float64Array {
    const { problem, layout } = this.mesh;
    const { read, fill } = this.padding.extend('whole');
    const noShift = problem.axes.map(() => 0);
    const formulas = problem.fields.map((_, field) => read(field, noShift));
    const copy = layout.compile({ formulas, prepare: fill });
    const values = layout.createState();
    return (t, state) => {
      copy(t, state, values);
      return values;
    };
  }
}
