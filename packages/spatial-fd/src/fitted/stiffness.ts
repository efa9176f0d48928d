import type { Problem } from '@nagumo/core';
import { isDifferentiated, wallsOf } from '@nagumo/numerics/internal';
import { schemeOf } from '../scheme.js';
import { fixedGain } from './gain.js';

/**
 * The largest eigenvalue of a field's three-point Laplacian over the smallest that is not 0.
 * On n intervals between given values it is cot²(π/2n), whatever μ is.
 */
export function stiffnessRatio(problem: Problem, field = 0): number {
  const scheme = schemeOf(problem);
  const spectra = problem.axes.flatMap(({ size }, axis) => {
    if (!isDifferentiated(problem, field, axis)) return [];
    const walls = wallsOf(problem)[field][axis];
    const eigenvalue = (angle: number): number =>
      fixedGain(scheme, axis, 2) * ((2 * Math.sin(angle / 2)) / scheme.spacing[axis]) ** 2;
    if (!walls) {
      const step = (2 * Math.PI) / size;
      return [[0, step, step * Math.floor(size / 2)].map(eigenvalue)];
    }
    const onVertices = scheme.placement === 'vertices';
    const step = Math.PI / (onVertices ? size - 1 : size);
    const lowest = (step / 2) * walls.filter(({ kind }) => kind === 'value').length;
    const highest = Math.PI - (onVertices ? lowest : step - lowest);
    return [[lowest, lowest + step, highest].map(eigenvalue)];
  });
  const total = (which: number): number => spectra.reduce((sum, values) => sum + values[which], 0);
  return total(2) / (total(0) || Math.min(...spectra.map(([, second]) => second)));
}
