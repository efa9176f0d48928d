import type { NonlinearSystem } from '@nagumo/numerics';
import { DenseLU, euclideanNorm } from '@nagumo/numerics/internal';
import { spreadOut } from '../matrices.js';
import { jacobianOf } from './differences.js';
import { sizeOfUpdate, type Update } from './iteration.js';

/** After this many halvings the correction stands, so that the iteration can leave a local minimum. */
const MOST_HALVINGS = 10;
/** Below this size of correction, rounding decides whether the residual falls. */
const SMALLEST_DAMPED = 1e-8;

/** x ← x − λ J⁻¹f. With damping, λ is halved from 1 until ‖f‖₂ falls. */
export function newtonUpdate(system: NonlinearSystem, damping: 'damped' | 'plain'): Update {
  const { size } = system;
  const jacobian = jacobianOf(system);
  const lu = new DenseLU(size);
  const [correction, trial, residual] = [0, 1, 2].map(() => new Float64Array(size));

  return (x, f) => {
    spreadOut(jacobian(x), lu.entries);
    if (!lu.factor()) return false;
    correction.set(f);
    lu.solve(correction);
    for (let halvings = 0, share = 1; ; halvings++, share /= 2) {
      for (let i = 0; i < size; i++) trial[i] = x[i] - share * correction[i];
      if (damping === 'plain' || halvings === MOST_HALVINGS) break;
      if (halvings === 0 && sizeOfUpdate(x, trial, system.scales) < SMALLEST_DAMPED) break;
      system.residual(trial, residual);
      if (euclideanNorm(residual) < euclideanNorm(f)) break;
    }
    x.set(trial);
    return true;
  };
}
