import type { DiagonalForm, Expression, ModeBlock, RightHandSide, System } from '@nagumo/core';
import { add, type LinearSplit } from '@nagumo/equations';
import {
  basesOf,
  denseStrides,
  holdPinnedNodes,
  inSequence,
  isPointwise,
  ModalLayout,
  nodalSystem,
  trigonometricBases,
  type Discretisation,
  type FieldFormulas,
  type Reaction,
} from '@nagumo/numerics';
import { pinsNode } from './closure.js';
import { discretise, discretiseLinear } from './differences.js';
import { cubicInterpolant } from './interpolation.js';
import type { FieldReader, Mesh } from './mesh.js';
import { Padding } from './padding.js';
import { centralResponse } from './stencil.js';

/** A problem on a mesh, in each of the forms that integrators ask for. */
export class Differences implements Discretisation {
  private readonly padding: Padding;
  private modal?: ModalLayout;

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
    const rest = this.mesh.layout.compile(this.rest());
    return this.modalLayout().form(rest, this.split.rest.every(isPointwise));
  }

  axisParts(): ModeBlock[][] {
    return this.modalLayout().axisParts();
  }

  reaction(): Reaction {
    const { layout, walls } = this.mesh;
    const data = this.padding.hasData ? this.padding.extend('data') : undefined;
    const formulas = this.split.rest.map((rest, row) =>
      holdPinnedNodes(layout, walls[row], add(this.linearPart(row, data?.read), rest)),
    );
    return { layout, formulas, prepare: data?.fill };
  }

  /** The box that a stencil reaches. Ghosts mirror nodes within it. */
  neighbourhood(): (node: number) => number[] {
    const { problem, layout, reach } = this.mesh;
    const strides = denseStrides(layout.shape);
    return (node) =>
      problem.axes.reduce(
        (nodes, { size, walls }, axis) => {
          const index = Math.floor(node / strides[axis]) % size;
          const nearby = Array.from(
            { length: 2 * reach[axis] + 1 },
            (_, i) => index - reach[axis] + i,
          );
          const inside = walls
            ? nearby.filter((i) => i >= 0 && i < size)
            : nearby.map((i) => (i + size) % size);
          return nodes.flatMap((start) => inside.map((i) => start + i * strides[axis]));
        },
        [0],
      );
  }

  private modalLayout(): ModalLayout {
    const { problem, scope, layout, spacing } = this.mesh;
    const basisOf = trigonometricBases(scope.backend, problem.axes, (axis, k, order) =>
      centralResponse(spacing[axis], k, order),
    );
    const bases = basesOf(problem);
    return (this.modal ??= new ModalLayout(layout, this.split.terms, (field) =>
      basisOf(bases[field]),
    ));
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
    const { mesh } = this;
    return this.split.rest.map((rest, row) => {
      const rate = add(this.linearPart(row, forLinear), discretise(rest, mesh, forRest));
      return holdPinnedNodes(mesh.layout, mesh.walls[row], rate);
    });
  }

  private linearPart(row: number, read?: FieldReader): Expression {
    const terms = this.split.terms.filter((term) => term.row === row);
    return read ? discretiseLinear(terms, this.mesh, read) : add();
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
