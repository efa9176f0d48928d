import type { SparseMatrix } from '@nagumo/numerics';

const MOST_SWEEPS = 2000;

/**
 * Successive over-relaxation for (I − γA)x = b, from the given x, until no entry changes by more
 * than `allowed` in a sweep. Returns the number of sweeps, or NaN if it does not converge.
 */
export function relax(
  { size, rowStarts, columns, values }: SparseMatrix,
  gamma: number,
  omega: number,
  b: Float64Array,
  x: Float64Array,
  allowed: number,
): number {
  for (let sweep = 1; sweep <= MOST_SWEEPS; sweep++) {
    let largest = 0;
    for (let row = 0; row < size; row++) {
      let product = 0;
      let diagonal = 0;
      for (let e = rowStarts[row]; e < rowStarts[row + 1]; e++) {
        product += values[e] * x[columns[e]];
        if (columns[e] === row) diagonal = values[e];
      }
      const change = (omega * (b[row] - x[row] + gamma * product)) / (1 - gamma * diagonal);
      x[row] += change;
      largest = Math.max(largest, Math.abs(change));
    }
    if (largest <= allowed) return sweep;
    if (!Number.isFinite(largest)) break;
  }
  return NaN;
}

/** What the best ω depends on, for each axis. */
export interface RelaxationAxis {
  readonly intervals: number;
  /** Whether both its walls fix the value. */
  readonly fixed: boolean;
}

/** ω from m = DΔt/Δx², for a Crank-Nicolson step. */
export type RelaxationRule = (m: number) => number;

/** Young's ω = 2/(1 + √(1 − ρ²)), where Jacobi's iteration has ρ = cos(π/N)·dm/(1 + dm). */
export function directRule(axes: readonly RelaxationAxis[]): RelaxationRule {
  const cosines = axes.map(({ intervals, fixed }) => (fixed ? Math.cos(Math.PI / intervals) : 1));
  const sum = cosines.reduce((a, b) => a + b);
  return (m) => {
    const rho = (sum * m) / (1 + axes.length * m);
    return 2 / (1 + Math.sqrt(1 - rho * rho));
  };
}

const TRIAL_INTERVALS = 10;

/** The Laplacian of spacing 1 on a small box with the same kinds of wall. */
function trialLaplacian(axes: readonly RelaxationAxis[]): SparseMatrix {
  const side = TRIAL_INTERVALS;
  const size = side ** axes.length;
  const rowStarts = new Int32Array(size + 1);
  const entries: [column: number, value: number][] = [];
  for (let row = 0; row < size; row++) {
    const own: [number, number] = [row, 0];
    const inRow = [own];
    axes.forEach(({ fixed }, axis) => {
      for (const step of [-1, 1]) {
        const index = (Math.floor(row / side ** axis) % side) + step;
        const inside = index >= 0 && index < side;
        if (inside) inRow.push([row + step * side ** axis, 1]);
        if (inside || fixed) own[1]--;
      }
    });
    rowStarts[row + 1] = entries.push(...inRow.sort(([a], [b]) => a - b));
  }
  const columns = Int32Array.from(entries, ([column]) => column);
  return { size, rowStarts, columns, values: Float64Array.from(entries, ([, value]) => value) };
}

/** The ω that needs the fewest sweeps on the small box. */
function bestTrialOmega(axes: readonly RelaxationAxis[], m: number): number {
  const laplacian = trialLaplacian(axes);
  const b = new Float64Array(laplacian.size).fill(1);
  const omegas = Array.from({ length: 49 }, (_, i) => 1 + i / 50);
  const sweeps = omegas.map(
    (omega) => relax(laplacian, m / 2, omega, b, new Float64Array(b.length), 1e-10) || Infinity,
  );
  return omegas[sweeps.indexOf(Math.min(...sweeps))];
}

/**
 * ω = 2/(1 + c₀/√m), and at least 1. On the first call c₀ is fitted on a small box, with Δx and Δt
 * longer by the same factor (Lee, Popescu and Kim 2020, equations 40 and 41).
 */
export function calibratedRule(axes: readonly RelaxationAxis[]): RelaxationRule {
  const finest = Math.max(TRIAL_INTERVALS, ...axes.map(({ intervals }) => intervals));
  let c0: number | undefined;
  return (m) => {
    const coarse = (m * TRIAL_INTERVALS) / finest;
    c0 ??= Math.sqrt(coarse) * (2 / bestTrialOmega(axes, coarse) - 1);
    return m > 0 ? Math.max(1, 2 / (1 + c0 / Math.sqrt(m))) : 1;
  };
}
