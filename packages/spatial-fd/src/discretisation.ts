import type { DiagonalForm, Expression, ModeBlock, RightHandSide, System } from '@nagumo/core';
import { add, substitute, symbol } from '@nagumo/equations';
import type { RestatedProblem } from '@nagumo/numerics';
import {
  isPointwise,
  NodalLayout,
  nodalSystem,
  type Discretisation,
  type ModalLayout,
  type Reaction,
} from '@nagumo/numerics/internal';
import { FollowingFit } from './fitted/following.js';
import { laggedMatrixOf, type LaggedMatrix } from './fitted/lagged-matrix.js';
import { interpolantAt } from './interpolation.js';
import { maskedSystem } from './mask/system.js';
import type { Mesh } from './mesh.js';
import { modalLayoutOf } from './modes.js';
import { neighbourhoodOf } from './neighbourhood.js';
import { compileProgram, compileTangent } from './program.js';
import { holdStill, linearPart, Rates } from './rates.js';
import { pinsNode } from './walls/closure.js';
import { Padding } from './walls/padding.js';
import { withPinnedValues } from './walls/pinned-values.js';

/** A problem on a mesh, in each of the forms that integrators ask for. */
export class Differences implements Discretisation {
  private readonly padding: Padding;
  private modal?: ModalLayout;
  private differenced?: Rates;

  constructor(private readonly mesh: Mesh) {
    this.padding = new Padding(mesh);
  }

  system(): System {
    const { mesh } = this;
    const { layout, walls, mask } = mesh;
    const { placement, spacing, order } = mesh.scheme;
    const pinned = walls.flat(2).some((wall) => wall && pinsNode(wall, placement));
    const system = nodalSystem(layout, {
      // Two orders above the scheme, so that a probe adds little to its error.
      interpolant: (_, axis, x) =>
        interpolantAt(layout.grid.axes[axis], spacing[axis], x, order + 2),
      complete: pinned ? this.withWallNodes() : undefined,
    });
    return mask ? maskedSystem(system, mesh, mask) : system;
  }

  rightHandSide(): RightHandSide {
    const { mesh } = this;
    const rates = this.followingFit()?.rates() ?? compileProgram(mesh, this.rates().whole());
    return mesh.layout.rightHandSide(rates);
  }

  /** The right-hand side of `tangent`, the problem that linearises this one. */
  linearised(tangent: RestatedProblem, withTime: boolean): RightHandSide {
    const { mesh } = this;
    const layout = new NodalLayout(tangent, mesh.layout.grid, mesh.scope);
    return layout.rightHandSide(compileTangent(mesh, this.rates().whole(), withTime));
  }

  diagonalForm(): DiagonalForm {
    const { mesh, padding } = this;
    const { fields, split } = mesh.scheme;
    const pointwise = split.rest.every(isPointwise) && !fields.some(({ allFluxes }) => allFluxes);
    const data = padding.hasData ? padding.extend('data') : undefined;
    const rates =
      pointwise && !data ? new Rates(mesh, { read: mesh.readState, steps: [] }) : this.rates();
    const rest = mesh.layout.compile(compileProgram(mesh, rates.rest(data)));
    return this.modalLayout().form(rest, pointwise);
  }

  axisParts(): ModeBlock[][] {
    return this.modalLayout().axisParts();
  }

  reaction(): Reaction {
    const { mesh, padding } = this;
    const data = padding.hasData ? padding.extend('data') : undefined;
    const formulas = mesh.scheme.split.rest.map((rest, row) => {
      const given = (field: number): Expression | number => data?.read(field, mesh.here) ?? 0;
      const placed = substitute(withPinnedValues(mesh.layout, rest, row, given), (name) =>
        mesh.meaningOf(
          name,
          () => symbol(name),
          (axis) => mesh.coordinate(axis, 0),
        ),
      );
      return holdStill(mesh, row, add(data ? linearPart(mesh, row, data.read) : 0, placed));
    });
    return { layout: mesh.layout, ...compileProgram(mesh, { steps: data?.steps ?? [], formulas }) };
  }

  neighbourhood(): (node: number) => number[] {
    const rates = this.rates();
    rates.whole();
    return neighbourhoodOf(this.mesh, [...rates.footprint.values()], this.padding.axes);
  }

  laggedMatrix(): LaggedMatrix {
    const fit = this.followingFit();
    if (!fit) throw new Error('Only a μ that follows the state has a lagged matrix.');
    return laggedMatrixOf(this.mesh, fit);
  }

  private rates(): Rates {
    return (this.differenced ??= new Rates(this.mesh, this.padding.extend('whole')));
  }

  private followingFit(): FollowingFit | undefined {
    const { fitting } = this.mesh.scheme;
    if (!fitting || fitting === 'fixed') return undefined;
    return new FollowingFit(this.mesh, this.padding.extend('whole'), fitting);
  }

  private modalLayout(): ModalLayout {
    return (this.modal ??= modalLayoutOf(this.mesh));
  }

  private withWallNodes(): (t: number, state: Float64Array) => Float64Array {
    const { mesh } = this;
    const { read, steps } = this.padding.extend('whole');
    const formulas = mesh.problem.fields.map((_, field) => read(field, mesh.here));
    const copy = mesh.layout.compile(compileProgram(mesh, { steps, formulas }));
    const values = mesh.layout.createState();
    return (t, state) => {
      copy(t, state, values);
      return values;
    };
  }
}
