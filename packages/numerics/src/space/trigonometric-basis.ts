import type { Axis, AxisBasis, Backend, Problem, Transform } from '@nagumo/core';
import type { LinearSplit } from '@nagumo/equations';
import { withExactSymmetry } from './conjugate-symmetry.js';
import { keepTerms, splitOf } from './split.js';

/** The wavenumber of mode m, in the numbering of a transform. */
export function wavenumberOf({ range, size }: Axis, basis: AxisBasis, m: number): number {
  const length = range[1] - range[0];
  if (basis === 'fourier') return (2 * Math.PI * m) / length;
  if (basis.lower !== basis.upper) return (Math.PI * (m + 0.5)) / length;
  const highest = m === 0 && basis.lower === 'odd' && basis.nodes === 'centres';
  return (Math.PI * (highest ? size : m)) / length;
}

export const basesKey = (bases: readonly AxisBasis[]): string =>
  bases.map((basis) => (basis === 'fourier' ? basis : basis.lower + basis.upper)).join();

/** L keeps the terms that map each mode of their field to the same mode of their equation's. */
export function diagonalSplit(
  problem: Problem,
  bases: readonly (readonly AxisBasis[])[],
): LinearSplit {
  return keepTerms(problem, splitOf(problem), ({ row, column, orders }) => {
    const own = bases[column];
    const evenBetweenWalls = orders.every((n, axis) => own[axis] === 'fourier' || n % 2 === 0);
    return evenBetweenWalls && basesKey(own) === basesKey(bases[row]);
  });
}

/** What an operator multiplies each coefficient by: `values`, times i if `imaginary`. */
export interface Multiplier {
  readonly values: Float64Array;
  readonly imaginary: boolean;
}

/** How a space differentiates a wave: ∂ⁿ exp(ikx) becomes iⁿ·response(k, n)·exp(ikx). */
export type WaveResponse = (axis: number, k: number, order: number) => number;

/** The fractional Laplacian multiplies a wave by −(Σ kᵢ²)^(α/2), or per axis by −Σ |kᵢ|^α. */
export type FractionalSymbol = 'isotropic' | 'per-axis';

/** The power of i that a derivative brings. Between walls, cos′ = −sin and sin′ = cos. */
function quarterTurnsOf(basis: AxisBasis, order: number): number {
  if (basis === 'fourier' || order % 2 === 0) return order;
  return basis.lower === 'even' ? order + 1 : order - 1;
}

/** Fourier, sine and cosine modes on a box, and the derivatives that act on them. */
export class TrigonometricBasis {
  readonly transform: Transform;
  private readonly modeNumbers: Int32Array[];

  constructor(
    backend: Backend,
    private readonly axes: readonly Axis[],
    readonly bases: readonly AxisBasis[],
    private readonly response: WaveResponse,
    private readonly fractionalSymbol: FractionalSymbol = 'isotropic',
  ) {
    const spec = { shape: axes.map(({ size }) => size), bases };
    const transform = backend.transform(spec);
    this.modeNumbers = axes.map((_, axis) => transform.modeNumbers(axis));
    this.transform = withExactSymmetry(transform, spec, this.modeNumbers);
  }

  /** For each coefficient, a function of its mode number along one axis. */
  tabulate(axis: number, valueOf: (m: number) => number): Float64Array {
    const table = new Float64Array(this.transform.modes).fill(1);
    this.scaleAlong(axis, table, valueOf);
    return table;
  }

  /**
   * The derivative of these orders, followed by −(−Δ)^(α/2) if α is given. An odd order between
   * walls turns cosines into sines and back: the result belongs to the basis of opposite parity.
   */
  multiplier(orders: readonly number[], alpha?: number): Multiplier {
    const quarterTurns = orders.reduce(
      (sum, order, axis) => sum + quarterTurnsOf(this.bases[axis], order),
      0,
    );
    const values = new Float64Array(this.transform.modes).fill(quarterTurns % 4 >= 2 ? -1 : 1);
    orders.forEach((order, axis) => {
      if (order !== 0) this.scaleAlong(axis, values, (m) => this.axisFactor(axis, m, order));
    });
    if (alpha !== undefined) {
      const [inner, outer] = this.fractionalSymbol === 'per-axis' ? [alpha / 2, 1] : [1, alpha / 2];
      const sums = this.sumOfSquares(inner);
      for (let i = 0; i < values.length; i++) values[i] *= -(sums[i] ** outer);
    }
    return { values, imaginary: quarterTurns % 2 === 1 };
  }

  private scaleAlong(axis: number, values: Float64Array, factorOf: (m: number) => number): void {
    const { size } = this.axes[axis];
    const byMode = Float64Array.from({ length: 2 * size }, (_, slot) => factorOf(slot - size));
    const numbers = this.modeNumbers[axis];
    for (let i = 0; i < values.length; i++) values[i] *= byMode[numbers[i] + size];
  }

  /** An odd derivative of the wave with two nodes to a period vanishes at every node. */
  private axisFactor(axis: number, m: number, order: number): number {
    const { range, size } = this.axes[axis];
    const basis = this.bases[axis];
    const k = wavenumberOf(this.axes[axis], basis, m);
    const cells = basis !== 'fourier' && basis.nodes === 'vertices' ? size - 1 : size;
    const isNyquist = Math.abs(k) * (range[1] - range[0]) > Math.PI * (cells - 0.25);
    return isNyquist && order % 2 === 1 ? 0 : this.response(axis, k, order);
  }

  /** Σ (kᵢ²)^power over the axes. */
  private sumOfSquares(power: number): Float64Array {
    const values = new Float64Array(this.transform.modes);
    this.axes.forEach((_, axis) => {
      const squares = this.tabulate(axis, (m) => this.axisFactor(axis, m, 2) ** power);
      for (let i = 0; i < values.length; i++) values[i] += squares[i];
    });
    return values;
  }
}

/** Builds each basis once. */
export function trigonometricBases(
  backend: Backend,
  axes: readonly Axis[],
  response: WaveResponse,
  fractionalSymbol?: FractionalSymbol,
): (bases: readonly AxisBasis[]) => TrigonometricBasis {
  const built = new Map<string, TrigonometricBasis>();
  return (bases) => {
    const key = basesKey(bases);
    const basis =
      built.get(key) ?? new TrigonometricBasis(backend, axes, bases, response, fractionalSymbol);
    built.set(key, basis);
    return basis;
  };
}
