// Upwind values on a face. With θ = min(1, 2/Pe), the share θ of central differences is what the
// diffusion can keep monotone; the rest follows Koren's (1993) limiter, which is monotone alone.
import type { Expression } from '@nagumo/core';
import {
  add,
  apply,
  constant,
  divide,
  multiply,
  subtract,
  symbol,
  symbolsOf,
} from '@nagumo/equations';
import type { Sampler } from '../differences.js';
import { moved, type Mesh, type Shift } from '../mesh.js';
import { MONOTONE_PECLET } from '../scheme.js';
import { replacing, sensitivity } from './structure.js';

/** Selections are cheaper than `min` and `max`, which must pass NaN on. */
const smaller = (a: Expression, b: Expression): Expression =>
  apply('if', apply('less', b, a), b, a);
const larger = (a: Expression, b: Expression): Expression => apply('if', apply('less', a, b), b, a);
const ZERO = constant(0);

/** From a node to its downwind face, given the rises into the node and out of it. */
function limitedRise(upwind: Expression, downwind: Expression, theta: Expression): Expression {
  const thirdOrder = multiply(1 / 6, add(upwind, multiply(2, downwind)));
  // The one of the three that is nearest to 0, if all have one sign, and otherwise 0.
  const highest = larger(ZERO, smaller(upwind, downwind));
  const lowest = smaller(ZERO, larger(upwind, downwind));
  const koren = smaller(highest, larger(lowest, thirdOrder));
  return add(multiply(theta, multiply(1 / 2, downwind)), multiply(subtract(1, theta), koren));
}

/** One field's advection along one axis. */
export class Advection {
  private readonly field: Expression;

  constructor(
    private readonly mesh: Mesh,
    private readonly at: Sampler,
    private readonly name: string,
    private readonly axis: number,
  ) {
    this.field = symbol(name);
  }

  /** A drift on the face above the node. */
  onFace(drift: Expression, diffusivity: Expression): Expression {
    const face = this.shifted(1 / 2);
    const ends = [this.valueAt(0), this.valueAt(1)];
    const theta = this.centralShare(this.fastest(drift, face, ends), this.at(diffusivity, face));
    const flowsUp = this.flowsUp(drift, face);
    if (!flowsUp) return this.rusanov(drift, face, this.valuesOn(1 / 2, ends, theta), ends);

    const [before, across, after] = [-1 / 2, 1 / 2, 3 / 2].map((d) => this.riseAcross(d));
    const rise = limitedRise(apply('if', flowsUp, before, after), across, theta);
    const value = apply('if', flowsUp, add(ends[0], rise), subtract(ends[1], rise));
    return this.carrying(drift, face, value);
  }

  /** A drift through a wall half a cell away: the wall's value flows in, the cell's flows out. */
  onWall(drift: Expression, diffusivity: Expression, side: number): Expression {
    const outward = side - 1 / 2;
    const face = this.shifted(outward);
    const [cell, wall] = [this.valueAt(0), this.valueAt(outward)];
    const speed = this.fastest(drift, face, [cell, wall]);
    const theta = this.centralShare(speed, this.at(diffusivity, face));
    const inner = add(cell, multiply(theta, subtract(wall, cell)));
    const sides = side === 0 ? [wall, inner] : [inner, wall];
    const flowsUp = this.flowsUp(drift, face);
    if (!flowsUp) return this.rusanov(drift, face, sides, [cell, wall]);
    return this.carrying(drift, face, apply('if', flowsUp, ...sides));
  }

  /** A term c·∂u at the node, differenced from the side that the flow comes from. */
  transport(factor: Expression, diffusivity: Expression): Expression {
    const { mesh, at } = this;
    const perLength = 1 / mesh.scheme.spacing[this.axis];
    if (symbolsOf(factor).has(this.name)) {
      return multiply(perLength, this.selfTransport(factor, diffusivity));
    }
    const c = at(factor, mesh.here);
    const theta = this.centralShare(apply('abs', c), at(diffusivity, mesh.here));
    const flowsUp = apply('less', c, 0);
    const [far, near, ahead] = [3 / 2, 1 / 2, -1 / 2].map((d) =>
      apply('if', flowsUp, this.riseAcross(-d), this.riseAcross(d)),
    );
    const corrections = subtract(limitedRise(near, ahead, theta), limitedRise(far, near, theta));
    return multiply(perLength, c, add(near, corrections));
  }

  /**
   * h·c(u)·∂u as ∫c du across the cell, plus its share of the jumps on its faces. That is the
   * difference of Rusanov's fluxes of ∫c du, so a shock moves at the speed that conserves u.
   */
  private selfTransport(factor: Expression, diffusivity: Expression): Expression {
    const { here } = this.mesh;
    const c = (value: Expression): Expression => this.carrying(factor, here, value);
    const simpson = (from: Expression, to: Expression): Expression => {
      const middle = c(multiply(1 / 2, add(from, to)));
      return multiply(1 / 6, add(c(from), c(to), multiply(4, middle)), subtract(to, from));
    };
    const [lower, upper] = [-1 / 2, 1 / 2].map((face) => {
      const own = this.valueAt(0);
      const ends = [own, add(own, multiply(2 * face, this.riseAcross(face)))];
      if (face < 0) ends.reverse();
      const speed = ends.map((value) => apply('abs', c(value))).reduce(larger);
      const theta = this.centralShare(speed, this.at(diffusivity, here));
      const [below, above] = this.valuesOn(face, ends, theta);
      const damping = multiply(2 * face, speed, subtract(above, below));
      return { below, above, share: multiply(1 / 2, add(simpson(below, above), damping)) };
    });
    return add(lower.share, simpson(lower.above, upper.below), upper.share);
  }

  /** The field on a face, as seen from the nodes below and above it. */
  private valuesOn(face: number, ends: readonly Expression[], theta: Expression): Expression[] {
    const [before, across, after] = [-1, 0, 1].map((d) => this.riseAcross(face + d));
    return [
      add(ends[0], limitedRise(before, across, theta)),
      subtract(ends[1], limitedRise(after, across, theta)),
    ];
  }

  /** The direction of the flow, if the drift is linear in the field so that it has only one. */
  private flowsUp(drift: Expression, face: Shift): Expression | undefined {
    const slope = sensitivity(drift, this.field);
    return symbolsOf(slope).has(this.name) ? undefined : apply('less', this.at(slope, face), 0);
  }

  /** The mean of the drifts on both sides, with the diffusion that the fastest wave needs. */
  private rusanov(
    drift: Expression,
    face: Shift,
    [below, above]: readonly Expression[],
    ends: readonly Expression[],
  ): Expression {
    const damping = multiply(this.fastest(drift, face, ends), subtract(above, below));
    const [lower, upper] = [below, above].map((value) => this.carrying(drift, face, value));
    return multiply(1 / 2, add(lower, upper, damping));
  }

  private fastest(drift: Expression, face: Shift, ends: readonly Expression[]): Expression {
    const speed = apply('abs', sensitivity(drift, this.field));
    if (!symbolsOf(speed).has(this.name)) return this.at(speed, face);
    return ends.map((value) => this.carrying(speed, face, value)).reduce(larger);
  }

  /** A formula on a face, with a chosen value of the field. */
  private carrying(formula: Expression, face: Shift, value: Expression): Expression {
    return this.at(replacing(formula, this.field, value), face);
  }

  private centralShare(speed: Expression, diffusivity: Expression): Expression {
    const { advection, spacing } = this.mesh.scheme;
    const monotone = multiply(MONOTONE_PECLET / spacing[this.axis], larger(diffusivity, ZERO));
    if (advection === 'upwind' || (monotone.kind === 'constant' && monotone.value === 0))
      return ZERO;
    return apply('if', apply('lessOrEqual', speed, monotone), 1, divide(monotone, speed));
  }

  private riseAcross(face: number): Expression {
    const rise = subtract(this.valueAt(face + 1 / 2), this.valueAt(face - 1 / 2));
    return this.mesh.within(this.shifted(face), rise);
  }

  private valueAt(distance: number): Expression {
    return this.at(this.field, this.shifted(distance));
  }

  private shifted(distance: number): Shift {
    return moved(this.mesh.here, this.axis, distance);
  }
}
