import type { Expression } from '@nagumo/core';
import { add, constant, isConstant, multiply, subtract } from '@nagumo/equations';
import { divergenceForm, holdPinnedNodes, isPointwise } from '@nagumo/numerics/internal';
import { discretiseLinear, samplerOf } from './differences.js';
import { Advection } from './flux/advection.js';
import { FaceFlux } from './flux/face-flux.js';
import { Faces } from './flux/faces.js';
import { replacing, slopeOf, transportOf } from './flux/structure.js';
import { moved, type FieldReader, type Mesh, type Shift } from './mesh.js';
import type { Program } from './program.js';
import { staggeredStencil } from './stencil.js';
import type { ExtendedFields } from './walls/padding.js';

/** The equations as differences: L by its stencils, and the other terms through fluxes on faces. */
export class Rates {
  /** Where a node's rate reads the fields, away from the walls. */
  readonly footprint = new Map<string, Shift>();
  private readonly faces: Faces;
  /** By field: the terms that are not differenced as part of L. */
  private readonly others: readonly Expression[];

  constructor(
    private readonly mesh: Mesh,
    private readonly fields: ExtendedFields,
  ) {
    const { problem, scheme } = mesh;
    this.faces = new Faces(mesh);
    this.others = problem.fields.map(({ equation }, row) =>
      this.differenced(scheme.fields[row].allFluxes ? equation : scheme.split.rest[row], row),
    );
  }

  whole(): Program {
    const read = this.recording([this.mesh.here]);
    return this.program((row, allFluxes) =>
      add(allFluxes ? 0 : linearPart(this.mesh, row, read), this.others[row]),
    );
  }

  /** N holds the rest of the equations, and what L makes of the walls' data. */
  rest(data?: ExtendedFields): Program {
    const { mesh } = this;
    const { steps, formulas } = this.program((row, allFluxes) => {
      const counted = allFluxes ? linearPart(mesh, row, this.fields.read) : 0;
      return add(data ? linearPart(mesh, row, data.read) : 0, subtract(this.others[row], counted));
    });
    return { steps: [...steps, ...(data?.steps ?? [])], formulas };
  }

  private program(rateOf: (row: number, allFluxes: boolean) => Expression): Program {
    const { mesh } = this;
    return {
      steps: [...this.fields.steps, ...this.faces.steps],
      formulas: mesh.scheme.fields.map(({ allFluxes }, row) =>
        holdStill(mesh, row, rateOf(row, allFluxes)),
      ),
    };
  }

  private differenced(formula: Expression, row: number): Expression {
    const { mesh } = this;
    const at = samplerOf(mesh, this.recording([mesh.here]));
    if (isPointwise(formula)) return at(formula, mesh.here);

    const { divergences, remainder } = divergenceForm(mesh.problem, formula);
    const faces = [...staggeredStencil(1, mesh.scheme.order).keys()];
    const ofFluxes = divergences.map((divergence) => {
      const parts = divergence.fluxes.map((flux, axis) => {
        if (isConstant(flux, 0)) return flux;
        const below = faces.map((face) => moved(mesh.here, axis, face - 1 / 2));
        const reading = (read: FieldReader): FaceFlux =>
          new FaceFlux(mesh, read, row, divergence, axis);
        return this.faces.derivativeOf(reading(this.recording(below)), reading(this.fields.read));
      });
      return multiply(at(divergence.factor, mesh.here), add(...parts));
    });

    const { name } = mesh.problem.fields[row];
    const { transport, upwind } = mesh.scheme.fields[row];
    const upwinded = upwind.reduce((terms, isUpwinded, axis) => {
      const factor = isUpwinded && transportOf(remainder, name, axis);
      if (!factor || !transport) return terms;
      const advection = new Advection(mesh, at, name, axis);
      const others = replacing(terms, slopeOf(name, axis), constant(0));
      return add(others, advection.transport(factor, transport.diffusivity(axis)));
    }, remainder);
    return add(...ofFluxes, at(upwinded, mesh.here));
  }

  /** A reader for formulas that a node's rate uses at each of these shifts. */
  private recording(origins: readonly Shift[]): FieldReader {
    return (field, shift) => {
      for (const origin of origins) {
        const reached = shift.map((nodes, axis) => nodes + origin[axis]);
        this.footprint.set(reached.join(), reached);
      }
      return this.fields.read(field, shift);
    };
  }
}

/** One field's row of L, applied to what `read` reads. */
export function linearPart(mesh: Mesh, row: number, read: FieldReader): Expression {
  const terms = mesh.scheme.split.terms.filter((term) => term.row === row);
  return discretiseLinear(terms, mesh, read);
}

/** Nodes outside the mask, and on a wall with a given value, have a rate of 0. */
export function holdStill(mesh: Mesh, row: number, rate: Expression): Expression {
  return mesh.within(mesh.here, holdPinnedNodes(mesh.layout, mesh.walls[row], rate));
}
