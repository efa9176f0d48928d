import type { Expression } from '@nagumo/core';
import { add, constant, isConstant, multiply, subtract, symbol } from '@nagumo/equations';
import { derivativeOrder, type Divergence } from '@nagumo/numerics/internal';
import { samplerOf, type Sampler } from '../differences.js';
import { moved, type FieldReader, type Mesh } from '../mesh.js';
import { Advection } from './advection.js';
import { coefficientsOf, driftOf, replacing, rewriteOutermost, slopeOf } from './structure.js';
import { TensorFlux } from './tensor.js';

/** One field's flux along one axis, on the faces between nodes and on the walls. */
export class FaceFlux {
  private readonly at: Sampler;
  private readonly name: string;
  private readonly flux: Expression;
  private readonly tensor?: TensorFlux;
  /** The flux without the tensor's part, as a drift and what is left. */
  private readonly drift: Expression;
  private readonly spreading: Expression;
  /** Present if the drift is upwinded. */
  private readonly upwind?: { advection: Advection; diffusivity: Expression };

  constructor(
    private readonly mesh: Mesh,
    private readonly read: FieldReader,
    private readonly field: number,
    divergence: Divergence,
    readonly axis: number,
  ) {
    const { transport, upwind, allFluxes } = mesh.scheme.fields[field];
    const at = (this.at = samplerOf(mesh, read));
    const name = (this.name = mesh.problem.fields[field].name);
    let flux = (this.flux = divergence.fluxes[axis]);

    const whole = transport?.tensorUnder(divergence);
    if (whole && allFluxes && mesh.scheme.order === 2) {
      this.tensor = new TensorFlux(mesh, at, field, coefficientsOf(divergence.fluxes, name), whole);
      flux = whole.reduce((left, _, b) => replacing(left, slopeOf(name, b), constant(0)), flux);
    }
    const drift = driftOf(flux, name);
    this.drift = drift ?? constant(0);
    this.spreading = drift === flux ? constant(0) : subtract(flux, this.drift);
    if (drift && transport && upwind[axis]) {
      const diffusivity = transport.diffusivityWithin(divergence, axis);
      this.upwind = { advection: new Advection(mesh, at, name, axis), diffusivity };
    }
  }

  /** On the face above the node. */
  inner(): Expression {
    const { mesh, at, axis, upwind } = this;
    const face = moved(mesh.here, axis, 1 / 2);
    const flux = add(
      this.tensor?.across(axis, 1 / 2, [0, 1]) ?? 0,
      at(this.spreading, face),
      upwind?.advection.onFace(this.drift, upwind.diffusivity) ?? at(this.drift, face),
    );
    return mesh.within(face, flux);
  }

  /** On a wall, as a formula for the outermost node. */
  onWall(side: number): Expression {
    const { mesh, at, axis, upwind } = this;
    const wall = mesh.walls[this.field][axis]?.[side];
    if (wall?.sealed) return constant(0);
    if (mesh.scheme.placement === 'vertices') {
      return samplerOf(mesh, this.read, axis)(this.flux, mesh.here);
    }
    const outward = side - 1 / 2;
    const face = moved(mesh.here, axis, outward);
    if (mesh.scheme.order > 2) return at(this.flux, face);

    const carried =
      upwind?.advection.onWall(this.drift, upwind.diffusivity, side) ?? at(this.drift, face);
    if (wall?.kind !== 'value') return add(at(subtract(this.flux, this.drift), face), carried);
    const spread = isConstant(this.spreading, 0) ? 0 : this.overHalfCell(outward);
    return add(this.tensor?.across(axis, outward, [0]) ?? 0, spread, carried);
  }

  /**
   * Diffusion between a given value and the cell's centre, with no ghost. The ghost of a zero wall
   * is −u, which would close the wall to ∂(u²) and to u·∂u, and make u^1.5 undefined.
   */
  private overHalfCell(outward: number): Expression {
    const { mesh, at, axis, name } = this;
    const face = moved(mesh.here, axis, outward);
    const midway = multiply(1 / 2, add(at(symbol(name), face), at(symbol(name), mesh.here)));
    const formula = rewriteOutermost(this.spreading, (node) => {
      if (node.kind === 'symbol') return node.name === name ? midway : undefined;
      if (node.kind !== 'derivative' || node.axis !== axis || derivativeOrder(node, axis) > 1) {
        return undefined;
      }
      const rise = subtract(at(node.args[0], face), at(node.args[0], mesh.here));
      return multiply(1 / (outward * mesh.scheme.spacing[axis]), rise);
    });
    return at(formula, face);
  }
}
