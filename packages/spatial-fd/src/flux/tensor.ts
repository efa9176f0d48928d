// Anisotropic diffusion as the gradient of a discrete energy. Each cell is cut into 2ᵈ corners, and
// a corner has the energy gᵀKg, with g the differences across its d faces. That is never negative,
// so the operator is symmetric and dissipative however strong the anisotropy. Across a closed face
// g takes the value that makes the conormal flux (Kg)ₙ vanish, which leaves K's Schur complement.
import type { Expression } from '@nagumo/core';
import { add, apply, constant, divide, multiply, subtract, symbol } from '@nagumo/equations';
import type { Sampler } from '../differences.js';
import { moved, type Mesh, type Shift } from '../mesh.js';
import type { Tensor } from './structure.js';

/** One of a cell's two faces along an axis. */
interface Face {
  readonly axis: number;
  readonly shift: Shift;
  /** The part of the cell that lies on this side of its node. */
  readonly share: Expression;
  readonly isOpen: Expression;
}

/** A row of coefficients, once the gradient's component across a closed face is eliminated. */
function eliminate(row: Tensor[number], pivot: Tensor[number], face: Face): Expression[] {
  const diagonal = pivot[face.axis];
  const ratio = apply('if', apply('less', 0, diagonal), divide(row[face.axis], diagonal), 0);
  return row.map((entry, axis) => {
    const closed = axis === face.axis ? 0 : subtract(entry, multiply(ratio, pivot[axis]));
    return apply('if', face.isOpen, entry, closed);
  });
}

export class TensorFlux {
  /** `own` is the tensor of the equation at hand, and `whole` the one that closed faces obey. */
  constructor(
    private readonly mesh: Mesh,
    private readonly at: Sampler,
    private readonly field: number,
    private readonly own: Tensor,
    private readonly whole: Tensor,
  ) {}

  /** The flux across a face, as the mean over the corners of the cells at these distances. */
  across(axis: number, face: number, cells: readonly number[]): Expression {
    const { mesh, at } = this;
    const u = symbol(mesh.problem.fields[this.field].name);
    const terms = new Map<string, { axis: number; shift: Shift; weight: Expression }>();
    const addTerm = (along: number, shift: Shift, weight: Expression): void => {
      const earlier = terms.get(shift.join())?.weight ?? 0;
      terms.set(shift.join(), { axis: along, shift, weight: add(earlier, weight) });
    };

    for (const cell of cells.map((distance) => moved(mesh.here, axis, distance))) {
      for (const corner of this.cornersOf(cell, axis)) {
        const share = multiply(1 / cells.length, ...corner.map((side) => side.share));
        const row = this.coefficients(cell, axis, corner);
        addTerm(axis, moved(mesh.here, axis, face), multiply(share, row[axis]));
        for (const side of corner) addTerm(side.axis, side.shift, multiply(share, row[side.axis]));
      }
    }
    // A closed face has the weight 0, so its difference needs no mask.
    const parts = [...terms.values()].map((term) => {
      const [below, above] = [-1 / 2, 1 / 2].map((d) => at(u, moved(term.shift, term.axis, d)));
      return multiply(divide(term.weight, mesh.scheme.spacing[term.axis]), subtract(above, below));
    });
    return add(...parts);
  }

  private coefficients(cell: Shift, axis: number, corner: readonly Face[]): Expression[] {
    const inCell = (row: Tensor[number]): Expression[] => row.map((entry) => this.at(entry, cell));
    let row = inCell(this.own[axis]);
    let tensor = this.whole.map(inCell);
    for (const face of corner) {
      const pivot = tensor[face.axis];
      row = eliminate(row, pivot, face);
      tensor = tensor.map((other) => eliminate(other, pivot, face));
    }
    return row;
  }

  /** Each choice of one face along every other axis. */
  private cornersOf(cell: Shift, axis: number): Face[][] {
    const others = [...cell.keys()].filter((other) => other !== axis);
    return others.reduce<Face[][]>(
      (corners, other) =>
        [0, 1].flatMap((side) => {
          const face = this.faceOf(cell, other, side);
          return corners.map((corner) => [...corner, face]);
        }),
      [[]],
    );
  }

  private faceOf(cell: Shift, axis: number, side: number): Face {
    const { mesh } = this;
    const walls = mesh.walls[this.field][axis];
    const ends = [0, mesh.layout.shape[axis] - 1];
    const shift = moved(cell, axis, side - 1 / 2);
    const face = { axis, shift, share: constant(1 / 2), isOpen: mesh.isInside(shift) };
    if (walls && mesh.scheme.placement === 'vertices') {
      const shareAt = (index: number): number =>
        ends.includes(index) ? Number(index !== ends[side]) : 1 / 2;
      return { ...face, share: mesh.byIndex(axis, shareAt) };
    }
    if (!walls?.[side].sealed) return face;
    const awayFromWall = mesh.byIndex(axis, (index) => Number(index !== ends[side]));
    return { ...face, isOpen: multiply(face.isOpen, awayFromWall) };
  }
}
