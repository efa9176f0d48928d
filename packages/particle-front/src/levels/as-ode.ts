// While no particle enters or leaves, the positions obey an ODE that any integrator can take.
import type { Backend, Problem, RightHandSide } from '@nagumo/core';
import { NodalLayout, Scope, uniformAxis, type SparseJacobian } from '@nagumo/numerics/internal';
import type { LevelParticles } from './capability.js';
import { Tridiagonal } from './tridiagonal.js';

/** Particles that have crossed would give finite nonsense, so their velocities are NaN. */
export function velocityField(
  problem: Problem,
  backend: Backend,
  particles: LevelParticles,
): RightHandSide {
  const ladder = particles.createLadder();
  const velocities = backend.allocate(ladder.count);
  function prepare(t: number, state: Float64Array): void {
    ladder.x = state;
    if (ladder.isOrdered(particles.ends)) particles.motion.velocities(t, ladder, velocities);
    else velocities.fill(NaN);
  }
  // The kernels of a stage see the particles as the nodes of a grid.
  const grid = { axes: [uniformAxis({ ...problem.axes[0], size: ladder.count }, 'centres')] };
  const scope = new Scope(backend, problem.parameters);
  const formulas = [scope.read({ from: velocities })];
  return new NodalLayout(problem, grid, scope).rightHandSide({ formulas, prepare });
}

export function velocityJacobian(particles: LevelParticles): SparseJacobian {
  const ladder = particles.createLadder();
  const size = ladder.count;
  const bands = new Tridiagonal(size);
  // With three entries for each row, less the first and the last, row i has its diagonal at 3i.
  const values = new Float64Array(3 * size - 2);
  const rowStarts = Int32Array.from({ length: size + 1 }, (_, i) =>
    Math.min(Math.max(3 * i - 1, 0), values.length),
  );
  const columns = Int32Array.from(values, (_, entry) => entry - 2 * Math.round(entry / 3));
  return {
    matrix: { size, rowStarts, columns, values },
    update(t, state) {
      ladder.x = state;
      particles.motion.jacobian(t, ladder, bands);
      for (let i = 0; i < size; i++) {
        if (i > 0) values[3 * i - 1] = bands.below[i];
        values[3 * i] = bands.diagonal[i];
        if (i < size - 1) values[3 * i + 1] = bands.above[i];
      }
    },
  };
}
