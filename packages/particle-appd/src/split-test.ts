import type { Expression } from '@nagumo/core';
import { add, apply, constant, divide, multiply, subtract } from '@nagumo/equations';
import type { Pass } from '@nagumo/numerics';
import { PrincipalAxes } from './axes.js';
import { Batch, LANES, range } from './batch.js';
import type { Dynamics } from './dynamics.js';
import { dot, factorOf, largest, moved, root, square, TINY } from './formulas/gaussian.js';
import type { Gaussian, Vector } from './formulas/gaussian.js';
import { packed, recordSize, WEIGHT, type Mixture } from './mixture.js';
const K = ((globalThis as any).K ??= {});

export interface SplitCriterion {
  readonly axes: 'eigen' | 'square-root';
  readonly tolerance: number;
  /** Whether light particles may bend more. */
  readonly weighs: boolean;
}

const NOW = constant(0);

/** For each column D, the square of |v(x + 2D) − 2v(x + D) + v(x)| / 2|v(x)| on its worse side. */
function bending(
  dynamics: Dynamics,
  particle: Gaussian,
  columns: readonly Vector[],
  weighs: boolean,
): Vector {
  const driftAt = (distance: number, column: Vector): Vector =>
    dynamics
      .drift(moved(particle.centre, distance, column), particle, NOW)
      .map((rate, i) => divide(rate, dynamics.scale(i)));
  const middle = driftAt(0, columns[0]);
  const probes = columns.map((column) =>
    [1, -1].map((side) => ({ near: driftAt(side, column), far: driftAt(2 * side, column) })),
  );
  let metric = (v: Vector) => dot(v, v);
  if (weighs && K.white !== undefined) {
    const cov = particle.covariance.map((row, i) =>
      row.map((s, j) =>
        add(divide(s, multiply(dynamics.scale(i), dynamics.scale(j))), i === j ? K.white ** 2 : 0),
      ),
    );
    const L = factorOf(cov, range(cov.length));
    const inv = L.map((c, i) => divide(1, c[i]));
    metric = (v) => {
      const z: Expression[] = [];
      v.forEach((x, i) =>
        z.push(multiply(inv[i], subtract(x, add(...z.map((zk, k) => multiply(zk, L[k][i])))))),
      );
      return dot(z, z);
    };
  }
  // At an equilibrium v(x) is 0, and the change of v across the particle takes its place.
  const changes = probes.map(([ahead, behind]) =>
    metric(ahead.near.map((rate, i) => multiply(0.5, subtract(rate, behind.near[i])))),
  );
  const speed =
    weighs && K.noSpeed
      ? add(...changes, TINY)
      : add(apply('max', metric(middle), multiply(K.floor ?? 0.25, add(...changes))), TINY);
  return probes.map((sides) => {
    const bends = sides.map(({ near, far }) =>
      metric(middle.map((rate, i) => add(subtract(far[i], multiply(2, near[i])), rate))),
    );
    return divide(largest(bends), multiply(4, speed));
  });
}

/** For each column, the like measure of how the noise varies along it. Constant noise gives 0. */
function unevenness(dynamics: Dynamics, { centre }: Gaussian, columns: readonly Vector[]): Vector {
  const uneven = range(centre.length).filter((i) =>
    dynamics.model.amplitudes[i].some((amplitude) => dynamics.fieldsIn(amplitude).length > 0),
  );
  return columns.map((column) => {
    const ahead = dynamics.diffusion(moved(centre, 1, column), NOW);
    const behind = dynamics.diffusion(moved(centre, -1, column), NOW);
    const contrasts = uneven.map((i) => {
      const [a, b] = [ahead[packed(i, i)], behind[packed(i, i)]];
      return square(square(divide(subtract(a, b), add(a, b, TINY))));
    });
    return add(...contrasts);
  });
}

/** Finds the particles over which the equations are too far from linear, a batch at a time. */
export class SplitTest {
  private readonly particles: Batch;
  /** Given only for principal axes. The kernel makes a triangular factor itself. */
  private readonly factors: Batch;
  private readonly axes?: PrincipalAxes;
  /** The worst column, and then its measure over the tolerance, squared. */
  private readonly verdicts: Batch;
  private readonly column: Float64Array;
  private readonly pass: Pass;

  constructor(
    private readonly dynamics: Dynamics,
    { axes, tolerance, weighs }: SplitCriterion,
  ) {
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
      : factorOf(particle.covariance, dynamics.order);
    const ofNoise = unevenness(dynamics, particle, columns);
    const measures = bending(dynamics, particle, columns, weighs).map((bend, k) =>
      add(bend, ofNoise[k]),
    );
    let [worst, measure] = [columns[0], measures[0]];
    for (let k = 1; k < dimension; k++) {
      const isWorse = apply('less', measure, measures[k]);
      worst = worst.map((entry, i) => apply('if', isWorse, columns[k][i], entry));
      measure = apply('max', measure, measures[k]);
    }
    if (weighs)
      measure = multiply(measure, apply('power', this.particles.read(WEIGHT), K.sp ?? 0.5));
    const results = [...worst, divide(measure, tolerance ** 2)];
    this.pass = this.verdicts.compile(results.map((value, row) => this.verdicts.write(row, value)));
  }

  load(lane: number, mixture: Mixture, particle: number): void {
    this.particles.load(lane, mixture, particle);
    if (!this.axes) return;
    const columns = this.axes.of(mixture, particle);
    for (let k = 0; k < columns.length; k++) this.factors.values[k * LANES + lane] = columns[k];
  }

  run(time: number): void {
    this.pass(time, this.particles.values);
  }

  /** A probe at which the equations have no value is a failure too. */
  fails(lane: number): boolean {
    return !(this.verdicts.values[this.dynamics.dimension * LANES + lane] <= 1);
  }

  /** The next call overwrites it. */
  worstColumn(lane: number): Float64Array {
    const { column } = this;
    for (let i = 0; i < column.length; i++) column[i] = this.verdicts.values[i * LANES + lane];
    return column;
  }
}
