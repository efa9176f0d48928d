import { NagumoError } from '@nagumo/core';
import { maximumNorm } from '@nagumo/numerics/internal';
import { image, transpose } from '../algebra/matrix.js';
import type { Side } from '../algebra/piecewise.js';
import type { Orbit } from '../cycle/orbit.js';
import type { Dynamics } from '../motion/dynamics.js';
import type { Crossing } from '../motion/surfaces.js';
import { Collocation } from './collocation.js';

/** An entry is followed relative to its own size, down to this share of the largest. */
const LEAST_SHARE = 1e-3;
/** A step spans at most so many of the orbit's own, so that it cannot pass over a spike. */
const MOST_PIECES = 100;
/** The leading coefficient of a quintic on [0, 1] is this many times its Chebyshev coefficient. */
const CHEBYSHEV_LEAD = 2 ** 9;

/** δx′ = Jδx, or Z′ = −JᵀZ. */
export type Equation = 'variational' | 'adjoint';

/** Told of each step with the followed vector at its nodes. It may change the last of those. */
export type StepListener = (start: number, end: number, samples: readonly Float64Array[]) => void;

/** The linear equations along an orbit, for the unknowns x/scales. */
export class Linearisation {
  readonly size: number;
  readonly collocation: Collocation;
  /** For the last term of a step's polynomial. The step's result errs by about the square of that. */
  private readonly tolerance: number;
  private readonly point: Float64Array;
  private readonly samples: readonly Float64Array[];

  constructor(
    private readonly dynamics: Dynamics,
    readonly orbit: Orbit,
    readonly scales: Float64Array,
    tolerance: number,
  ) {
    this.size = scales.length;
    this.tolerance = 0.1 * Math.sqrt(tolerance);
    this.collocation = new Collocation(this.size);
    this.point = new Float64Array(this.size);
    this.samples = this.collocation.basis.nodes.map(() => new Float64Array(this.size));
  }

  rateAt(t: number, side: Side): Float64Array {
    const rate = this.dynamics.field.rate(this.orbit.path.at(t, side, this.point));
    for (let i = 0; i < rate.length; i++) rate[i] /= this.scales[i];
    return rate;
  }

  saltation(crossing: Crossing): Float64Array {
    const { size, scales } = this;
    const matrix = this.dynamics.surfaces.saltation(crossing);
    return matrix.map((value, k) => (value * scales[k % size]) / scales[Math.floor(k / size)]);
  }

  /** The matrix of the last step. It is valid until the next. */
  get matrix(): Float64Array {
    const { stages } = this.collocation;
    return stages[stages.length - 1];
  }

  /** One step, forwards or backwards, that passes no jump. */
  step(equation: Equation, start: number, end: number): boolean {
    const { point, scales } = this;
    const h = end - start;
    return this.collocation.step(
      (share, into) => {
        const t = share === 1 ? end : start + share * h;
        this.orbit.path.at(t, h > 0 ? 'before' : 'after', point);
        this.dynamics.field.jacobian(point, scales, into);
        if (equation === 'adjoint') transpose(into);
      },
      equation === 'adjoint' ? -h : h,
    );
  }

  /** Carries a vector along a stretch without jumps, in steps that resolve its course. */
  march(
    equation: Equation,
    from: number,
    to: number,
    vector: Float64Array,
    listen?: StepListener,
  ): void {
    const { samples } = this;
    const { stages } = this.collocation;
    const shortest = 64 * Number.EPSILON * this.orbit.period;
    let [t, proposal] = [from, this.longestStep(from, to) / 8];
    while (t !== to) {
      const length = Math.max(shortest, Math.min(proposal, this.longestStep(t, to)));
      const end = 1.1 * length >= Math.abs(to - t) ? to : t + Math.sign(to - t) * length;
      const isSolved = this.step(equation, t, end);
      samples[0].set(vector);
      for (let k = 0; k < stages.length; k++) image(stages[k], vector, samples[k + 1]);
      const error = isSolved ? this.errorOfSamples() : NaN;
      proposal = Math.abs(end - t) * Math.min(3, Math.max(0.2, 0.85 * error ** (-1 / 5) || 0));
      if (length === shortest && Number.isNaN(error)) throw this.notFinite(t);
      if (length > shortest && !(error <= 1)) continue;
      listen?.(t, end, samples);
      vector.set(samples[stages.length]);
      t = end;
    }
  }

  private longestStep(t: number, towards: number): number {
    const { path } = this.orbit;
    const piece = path.pieceAt(t) + (towards > t ? MOST_PIECES : -MOST_PIECES);
    return Math.abs(path.times[Math.min(path.count, Math.max(0, piece))] - t);
  }

  /** The last Chebyshev coefficient, as a multiple of the tolerance. */
  private errorOfSamples(): number {
    const { samples } = this;
    const { leading } = this.collocation.basis;
    const least = LEAST_SHARE * maximumNorm(samples[0]) || 1;
    let error = 0;
    for (let i = 0; i < this.size; i++) {
      let [coefficient, size] = [0, least];
      for (let k = 0; k < samples.length; k++) {
        coefficient += leading[k] * samples[k][i];
        size = Math.max(size, Math.abs(samples[k][i]));
      }
      error = Math.max(error, Math.abs(coefficient) / size);
    }
    return error / (CHEBYSHEV_LEAD * this.tolerance);
  }

  private notFinite(t: number): NagumoError {
    const where = this.dynamics.describe(this.orbit.path.at(t));
    return new NagumoError('computation', `The equations have no finite derivative at ${where}.`, {
      remedy: 'Look for a root or a fractional power of a quantity that reaches 0.',
    });
  }
}
