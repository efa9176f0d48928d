import type { CreateContext } from '@nagumo/core';
import type { SparseMatrix } from '@nagumo/numerics';
import { placementOf, shiftedSolver, wallsOf } from '@nagumo/numerics/internal';
import type { LinearGroup } from '../forms/linear-groups.js';
import { calibratedRule, directRule, relax } from './sor.js';

const DEFAULT_TOLERANCE = 1e-10;

/**
 * Solves (I − hM)x = b from the given x, for the entries that M has now. `scale` is the size of the
 * fields. Returns the number of SOR sweeps, 0 for another solver, or NaN if it fails.
 */
export type WeightedSolve = (h: number, b: Float64Array, x: Float64Array, scale: number) => number;

/** The largest −Lᵢᵢ, and whether L is a diffusion: no entry off the diagonal negative, no growth. */
function inspect({ size, rowStarts, columns, values }: SparseMatrix): [number, boolean] {
  let largest = 0;
  let diffusive = true;
  for (let row = 0; row < size; row++) {
    let decay = 0;
    let others = 0;
    for (let e = rowStarts[row]; e < rowStarts[row + 1]; e++) {
      if (columns[e] === row) decay = -values[e];
      else if (values[e] < 0) diffusive = false;
      else others += values[e];
    }
    largest = Math.max(largest, decay);
    if (others > decay * (1 + 1e-9)) diffusive = false;
  }
  return [largest, diffusive];
}

/** SOR serves plain diffusion on a grid, unless the options say otherwise. */
export function weightedSolver(
  context: CreateContext,
  { matrix, fields }: LinearGroup,
  weighted: SparseMatrix,
): WeightedSolve {
  const { problem } = context;
  const { solver, axes } = problem;
  const [decay, diffusive] = inspect(matrix);
  const tolerance = Number(solver['sor-tolerance'] ?? DEFAULT_TOLERANCE);
  const suited = (axes.length > 1 && diffusive) || solver['sor-tolerance'] !== undefined;
  const choice = solver.sor ?? (suited ? 'direct' : 'off');

  if (choice === 'off') {
    const general = shiftedSolver(weighted, { fields: fields.length, widestBand: 24 });
    context.remember((memory) => general.remember?.(memory));
    return (h, b, x) => (general.factor(h) && general.solve(b, x) ? 0 : NaN);
  }
  const relaxationAxes = wallsOf(problem)[fields[0]].map((pair, axis) => ({
    intervals: axes[axis].size - (pair && placementOf(problem) === 'vertices' ? 1 : 0),
    fixed: pair?.every(({ kind }) => kind === 'value') ?? false,
  }));
  const omegaFor = (choice === 'calibrated' ? calibratedRule : directRule)(relaxationAxes);
  const diffusionRate = decay / (2 * axes.length); // D/Δx²
  return (h, b, x, scale) =>
    relax(weighted, h, omegaFor(h * diffusionRate), b, x, tolerance * scale);
}
