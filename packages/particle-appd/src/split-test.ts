import type { Expression } from '@nagumo/core';
import { add, apply, constant, divide, multiply, subtract, symbol } from '@nagumo/equations';
import type { Pass } from '@nagumo/numerics/internal';
import { PrincipalAxes } from './axes.js';
import { Batch, LANES, range } from './batch.js';
import type { Dynamics } from './dynamics.js';
import { dot, largest, moved, square, TINY, variancesOf } from './formulas/gaussian.js';
import type { Gaussian, Vector } from './formulas/gaussian.js';
import { packed, recordSize, WEIGHT, type Mixture } from './mixture.js';

export interface SplitCriterion {
  readonly axes: 'eigen' | 'square-root';
  readonly tolerance: number;
  /** Whether to judge the bend by the drift's change over the particle, and by the particle's weight. */
  readonly weighs: boolean;
  /** Of the run. */
  readonly duration: number;
}

/** Finds the particles over which the equations are too far from linear, a batch at a time. */
export interface SplitTest {
  /** Sets the length of the macro step that the particles are to be fit for. */
  expect(span: number): void;
  load(lane: number, mixture: Mixture, particle: number): void;
  run(time: number): void;
  /** A probe at which the equations have no value is a failure too. */
  fails(lane: number): boolean;
  /** The next call may overwrite it. */
  worstColumn(lane: number): Float64Array;
}

const SPAN = '#span';
const NOW = constant(0);
/** In scales. A bend that moves members less than this in the whole run is harmless. */
export const LEAST_SHIFT = 1e-3;

/**
 * For each column D, the square of |v(x + 2D) − 2v(x + D) + v(x)| / 2u on its worse side. Wang and
 * Forger (2023) have u = |v(x)|. But it is the change of v across a particle that shapes it, however
 * fast it travels, so the weighted test takes that for u.
 */
function bending(
  dynamics: Dynamics,
  particle: Gaussian,
  columns: readonly Vector[],
  { weighs, duration }: SplitCriterion,
): Vector {
  const inScales = (vector: Vector): Vector => vector.map((x, i) => divide(x, dynamics.scale(i)));
  const squared = (vector: Vector): Expression => dot(vector, vector);
  const variances = variancesOf(particle);
  const driftAt = (distance: number, column: Vector): Vector =>
    inScales(dynamics.drift(moved(particle.centre, distance, column), variances, NOW));
  const middle = driftAt(0, columns[0]);
  const probes = columns.map((column) =>
    [1, -1].map((side) => ({ near: driftAt(side, column), far: driftAt(2 * side, column) })),
  );
  const slopes = probes.map(([ahead, behind]) =>
    ahead.near.map((rate, i) => multiply(0.5, subtract(rate, behind.near[i]))),
  );
  const change = add(...slopes.map(squared));
  const bends = probes.map((sides) =>
    largest(
      sides.map(({ near, far }) =>
        squared(middle.map((rate, i) => add(subtract(far[i], multiply(2, near[i])), rate))),
      ),
    ),
  );
  if (!weighs) {
    // At an equilibrium v(x) is 0, and the change takes its place here too.
    const speed = add(apply('max', squared(middle), multiply(0.25, change)), TINY);
    return bends.map((bend) => divide(bend, multiply(4, speed)));
  }

  const width = add(...columns.map(inScales).map(squared), LEAST_SHIFT ** 2);
  const diffusion = dynamics.diffusion(particle.centre, NOW);
  return columns.map(inScales).map((column, k) => {
    const variance = add(squared(column), TINY);
    const dual = inScales(column);
    const pushed = dual.map((_, i) =>
      dot(
        dual,
        dual.map((_, j) => diffusion[packed(i, j)]),
      ),
    );
    const spreading = divide(dot(dual, pushed), variance);
    // Noise widens the column at the speed K/|D|, and smooths away skewness as it does.
    const ofNoise = divide(square(spreading), multiply(4, variance));
    const reference = add(change, ofNoise, divide(width, duration ** 2));
    // It is no use to make a particle much narrower than the noise of one step.
    const kept = divide(variance, add(variance, multiply(symbol(SPAN), spreading)));
    return divide(multiply(bends[k], square(kept)), multiply(4, reference));
  });
}

/** For each column, the like measure of how the noise varies along it. Constant noise gives 0. */
function unevenness(dynamics: Dynamics, { centre }: Gaussian, columns: readonly Vector[]): Vector {
  return columns.map((column) => {
    const ahead = dynamics.diffusion(moved(centre, 1, column), NOW);
    const behind = dynamics.diffusion(moved(centre, -1, column), NOW);
    const contrasts = dynamics.unevenFields.map((i) => {
      const [a, b] = [ahead[packed(i, i)], behind[packed(i, i)]];
      return square(square(divide(subtract(a, b), add(a, b, TINY))));
    });
    return add(...contrasts);
  });
}

export class KernelSplitTest implements SplitTest {
  private readonly particles: Batch;
  /** Given only for principal axes. The kernel makes a triangular factor itself. */
  private readonly factors: Batch;
  private readonly axes?: PrincipalAxes;
  /** The worst column, and then its measure over the tolerance, squared. */
  private readonly verdicts: Batch;
  private readonly column: Float64Array;
  private readonly pass: Pass;
  private readonly span = new Float64Array(1);

  constructor(
    private readonly dynamics: Dynamics,
    criterion: SplitCriterion,
  ) {
    const { axes, tolerance, weighs } = criterion;
    const { scope, dimension } = dynamics;
    this.particles = new Batch(scope, recordSize(dimension));
    this.factors = new Batch(scope, dimension ** 2);
    this.verdicts = new Batch(scope, dimension + 1);
    this.column = new Float64Array(dimension);
    if (axes === 'eigen') this.axes = new PrincipalAxes(dynamics.scales);

    const particle = this.particles.gaussian(dimension);
    const givenColumn = (k: number): Vector =>
      range(dimension).map((i) =>
        multiply(dynamics.scale(i), this.factors.read(k * dimension + i)),
      );
    const columns = this.axes
      ? range(dimension).map(givenColumn)
      : dynamics.factorOf(particle.covariance);
    const ofNoise = unevenness(dynamics, particle, columns);
    const measures = bending(dynamics, particle, columns, criterion).map((bend, k) =>
      add(bend, ofNoise[k]),
    );
    let [worst, measure] = [columns[0], measures[0]];
    for (let k = 1; k < dimension; k++) {
      const isWorse = apply('less', measure, measures[k]);
      worst = worst.map((entry, i) => apply('if', isWorse, columns[k][i], entry));
      measure = apply('max', measure, measures[k]);
    }
    // A particle's error in a moment goes as its weight times the square of its bend.
    if (weighs) measure = multiply(measure, this.particles.read(WEIGHT));
    const results = [...worst, divide(measure, tolerance ** 2)];
    this.pass = this.verdicts.compile(
      results.map((value, row) => this.verdicts.write(row, value)),
      [SPAN],
    );
  }

  expect(span: number): void {
    this.span[0] = span;
  }

  load(lane: number, mixture: Mixture, particle: number): void {
    this.particles.load(lane, mixture, particle);
    if (!this.axes) return;
    const columns = this.axes.of(mixture, particle);
    for (let k = 0; k < columns.length; k++) this.factors.values[k * LANES + lane] = columns[k];
  }

  run(time: number): void {
    this.pass(time, this.particles.values, undefined, this.span);
  }

  fails(lane: number): boolean {
    return !(this.verdicts.values[this.dynamics.dimension * LANES + lane] <= 1);
  }

  worstColumn(lane: number): Float64Array {
    const { column } = this;
    for (let i = 0; i < column.length; i++) column[i] = this.verdicts.values[i * LANES + lane];
    return column;
  }
}
