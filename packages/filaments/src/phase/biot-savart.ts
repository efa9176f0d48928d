// The phase as the potential of a wire's magnetic field, integrated along the lines of a grid
// (Whitfield 2017, eqs. 5, 6, 16 and 17).
import type { Point3 } from '@nagumo/core';
import { lengthOf, loop, resampled, segmentsOf } from '../geometry/line.js';
import { distanceFrom } from '../geometry/nearness.js';
import { dot, minus, plus, times, wrapAngle } from '../geometry/vectors.js';
import type { Lattice } from '../tracing/lattice.js';
import { polygonPhase, type Phase } from './polygon.js';

type Curves = readonly (readonly Point3[])[];

/** For each node: the gradient, the distance from the curve, the phase, and a place in the queue. */
export const BYTES_PER_NODE = 3 * 4 + 4 + 8 + 4;

/**
 * ∇Φ = ½ Σ dl × (x − l)/|x − l|³ over the points l, where dl is half the step across each. The
 * paper's eq. 16 lacks the ½, and has the sign opposite to that of its surface integral.
 */
export function phaseGradient(curves: Curves): (position: Point3) => Point3 {
  const wire = Float64Array.from(
    curves.flatMap((points) =>
      points.flatMap((point, index) => {
        const [before, after] = [
          points.at(index - 1) ?? point,
          points[(index + 1) % points.length],
        ];
        return [...point, ...times(1 / 2, minus(after, before))];
      }),
    ),
  );
  return ([x, y, z]) => {
    let gx = 0;
    let gy = 0;
    let gz = 0;
    for (let at = 0; at < wire.length; at += 6) {
      const rx = x - wire[at];
      const ry = y - wire[at + 1];
      const rz = z - wire[at + 2];
      const squared = rx * rx + ry * ry + rz * rz;
      const weight = 0.5 / (squared * Math.sqrt(squared));
      gx += weight * (wire[at + 4] * rz - wire[at + 5] * ry);
      gy += weight * (wire[at + 5] * rx - wire[at + 3] * rz);
      gz += weight * (wire[at + 3] * ry - wire[at + 4] * rx);
    }
    return [gx, gy, gz];
  };
}

/**
 * Carries the phase from one node to all that can be reached, by the trapezoidal rule. It floods
 * the nodes outside each tube in turn, so that a path enters a tube only to end there.
 */
function flood(
  lattice: Lattice,
  phases: Float64Array,
  start: number,
  gradients: Float32Array,
  isFreeByTube: readonly ((node: number) => boolean)[],
): void {
  const queue = new Int32Array(lattice.count);
  let length = 0;
  queue[length++] = start;
  for (const isFree of isFreeByTube) {
    for (let head = 0; head < length; head++) {
      const node = queue[head];
      for (let axis = 0; axis < 3; axis++) {
        const nodes = lattice.nodes[axis];
        const index = lattice.indexOf(node, axis);
        for (let step = -1; step <= 1; step += 2) {
          const next = node + step * lattice.strides[axis];
          if (index + step < 0 || index + step === nodes.length) continue;
          if (!Number.isNaN(phases[next]) || !isFree(next)) continue;
          const slope = (gradients[3 * node + axis] + gradients[3 * next + axis]) / 2;
          phases[next] = phases[node] + slope * (nodes[index + step] - nodes[index]);
          queue[length++] = next;
        }
      }
    }
  }
}

/**
 * Paths avoid a tube of radius λ/π, and inside it one of λ/20 or a cell. The exact formula gives
 * the phase at the node farthest from the curve, and at those that no path reaches. Nothing is
 * computed before the first call.
 */
export function biotSavartPhase(curves: Curves, lattice: Lattice, wavelength: number): Phase {
  const exact = polygonPhase(curves);
  const thinRadius = Math.max(wavelength / 20, lattice.spacing);
  const wideRadius = Math.max(wavelength / Math.PI, thinRadius);
  // The sum over points is good to exp(−2π·distance/step), so to 0.2% on the thin tube.
  const wire = curves.map((points) => {
    const count = Math.ceil(lengthOf(loop(points)) / thinRadius);
    return resampled(loop(points), Math.max(count, points.length)).points;
  });
  const gradientAt = phaseGradient(wire);
  const distanceAt = distanceFrom(curves.flatMap((points) => segmentsOf(loop(points))));

  function integrate(): Float64Array {
    const gradients = new Float32Array(3 * lattice.count);
    const distances = new Float32Array(lattice.count);
    let start = 0;
    for (let node = 0; node < lattice.count; node++) {
      const position = lattice.positionOf(node);
      gradients.set(gradientAt(position), 3 * node);
      distances[node] = distanceAt(...position);
      if (distances[node] > distances[start]) start = node;
    }
    const phases = new Float64Array(lattice.count).fill(NaN);
    phases[start] = exact(...lattice.positionOf(start));
    const outside = (radius: number) => (node: number) => distances[node] > radius;
    flood(lattice, phases, start, gradients, [outside(wideRadius), outside(thinRadius)]);
    return phases;
  }

  let phases: Float64Array | undefined;
  return (...position) => {
    phases ??= integrate();
    const node = lattice.nearestNode(position);
    if (Number.isNaN(phases[node])) return exact(...position);
    const from = lattice.positionOf(node);
    const step = minus(position, from);
    if (dot(step, step) < 1e-18 * lattice.spacing ** 2) return wrapAngle(phases[node]);
    // A space with other nodes needs one more step.
    return wrapAngle(phases[node] + dot(plus(gradientAt(from), gradientAt(position)), step) / 2);
  };
}
