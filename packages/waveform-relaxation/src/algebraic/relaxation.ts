// Algorithms 1 and 2 of Salkuyeh and Hassanzadeh (2014).
import { NagumoError } from '@nagumo/core';
import type { NonlinearSystem, Splitting } from '@nagumo/numerics';
import { DenseLU, maximumNorm } from '@nagumo/numerics/internal';
import { spectralRadius, spreadOut } from '../matrices.js';
import { differencer, type VectorFunction } from './differences.js';
import type { Update } from './iteration.js';

/** Overwrites r with J⁻¹r, for the Jacobian of g at the point. */
type DifferenceSolve = (g: VectorFunction, point: Float64Array, r: Float64Array) => boolean;

function differenceSolve(size: number): DifferenceSolve {
  let parts: { lu: DenseLU; differences: ReturnType<typeof differencer> } | undefined;
  return (g, point, r) => {
    const { lu, differences } = (parts ??= {
      lu: new DenseLU(size),
      differences: differencer(size),
    });
    spreadOut(differences(g, point), lu.entries);
    if (!lu.factor()) return false;
    lu.solve(r);
    return true;
  };
}

function subtractFrom(point: Float64Array, correction: Float64Array): void {
  for (let i = 0; i < point.length; i++) point[i] -= correction[i];
}

/** One outer step: Newton steps on F(x, ·) = 0 from y = x. A single one is x ← x − F₂⁻¹f. */
export function oneStageUpdate(size: number, splitting: Splitting, newtonSteps: number): Update {
  const [y, r] = [0, 1].map(() => new Float64Array(size));
  const byDifferences = differenceSolve(size);
  return (x, f) => {
    const outer: VectorFunction = (point, result) => splitting.outer(x, point, result);
    splitting.moveTo?.(x);
    y.set(x);
    for (let step = 0; step < newtonSteps; step++) {
      if (step === 0) r.set(f);
      else outer(y, r);
      if (!(splitting.solveOuter?.(x, y, r) ?? byDifferences(outer, y, r))) return false;
      subtractFrom(y, r);
    }
    x.set(y);
    return true;
  };
}

/** One outer step: each inner step moves y by Newton steps on G(x, y, ·) = 0 from z = y. */
export function twoStageUpdate(
  size: number,
  splitting: Splitting,
  newtonSteps: number,
  innerSteps: number,
): Update {
  const g = splitting.inner?.bind(splitting);
  if (!g) {
    throw new NagumoError('input', 'The splitting has no inner stage.', {
      remedy: 'Give it one, or use newton-relaxation.',
    });
  }
  const [y, z, r] = [0, 1, 2].map(() => new Float64Array(size));
  const byDifferences = differenceSolve(size);
  return (x) => {
    const inner: VectorFunction = (point, result) => g(x, y, point, result);
    splitting.moveTo?.(x);
    y.set(x);
    z.set(x);
    for (let stage = 0; stage < innerSteps; stage++) {
      for (let step = 0; step < newtonSteps; step++) {
        inner(z, r);
        if (!(splitting.solveInner?.(x, y, z, r) ?? byDifferences(inner, z, r))) return false;
        subtractFrom(z, r);
      }
      y.set(z);
    }
    x.set(y);
    return true;
  };
}

/** The spectral radius of an update's derivative at a root. It attracts the iteration if this is below 1. */
export function factorAt(system: NonlinearSystem, update: Update, root: Float64Array): number {
  const { size } = system;
  const f = new Float64Array(size);
  const { values } = differencer(size)((x, image) => {
    image.set(x);
    system.residual(x, f);
    if (!update(image, f)) image.fill(NaN);
  }, root);
  return spectralRadius(
    [...root.keys()].map((row) => [...values.subarray(row * size, (row + 1) * size)]),
  );
}

const IDENTITY_TOLERANCE = 1e-9;

/** Refuses a splitting that breaks F(x, x) = f(x) or G(x, y, y) = F(x, y), at x and a y near it. */
export function checkSplitting(
  system: NonlinearSystem,
  splitting: Splitting,
  x: Float64Array,
): void {
  const [left, right] = [0, 1].map(() => new Float64Array(system.size));
  function demandEqual(identity: string): void {
    const gap = maximumNorm(left.map((value, i) => value - right[i]));
    if (!(gap > IDENTITY_TOLERANCE * (1 + maximumNorm(right)))) return;
    throw new NagumoError('input', `The splitting misses ${identity} by ${gap.toPrecision(3)}.`, {
      remedy: 'Without that identity its fixed points are not roots.',
    });
  }
  splitting.moveTo?.(x);
  splitting.outer(x, x, left);
  system.residual(x, right);
  demandEqual('F(x, x) = f(x)');
  if (!splitting.inner) return;
  const y = x.map((value, i) => value + (1e-2 * (1 + Math.abs(value))) / (i + 1));
  splitting.inner(x, y, y, left);
  splitting.outer(x, y, right);
  demandEqual('G(x, y, y) = F(x, y)');
}
