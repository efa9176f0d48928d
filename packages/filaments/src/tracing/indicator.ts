import { cross, norm } from '../geometry/vectors.js';
import type { Lattice } from './lattice.js';

/** Where the indicator is above this is the core of a FitzHugh-Nagumo scroll wave. */
export const USUAL_THRESHOLD = 0.1;

/** |∇u × ∇v| at each node. It is near zero wherever the waves are plane. */
export function coreIndicator(lattice: Lattice, u: Float64Array, v: Float64Array): Float64Array {
  const indicator = new Float64Array(lattice.count);
  for (let node = 0; node < lattice.count; node++) {
    indicator[node] = norm(cross(lattice.gradient(u, node), lattice.gradient(v, node)));
  }
  return indicator;
}
