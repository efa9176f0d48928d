import type { Expression } from '@nagumo/core';
import { add, constant, differentiate, divide, multiply, subtract } from '@nagumo/equations';
import type { Pass } from '@nagumo/numerics/internal';
import { Batch, LANES, range } from './batch.js';
import type { Dynamics } from './dynamics.js';
import { dot, probe, root, square, TINY } from './formulas/gaussian.js';
import { Factor } from './loops/factor.js';
import { recordSize, type Mixture } from './mixture.js';
import { crossingShare, standardised } from './normal.js';

/** What is known of the excess e − threshold on a particle. */
const MEAN = 0;
const DEVIATION = 1;
/** The variance of its drift among members of equal excess, and the rate at which noise spreads it. */
const SHEAR = 2;
const NOISE = 3;
const ROWS = 4;

/**
 * The share of the population that rises through a threshold in a macro step. On each particle the
 * excess before and after is taken as jointly Gaussian, so that members count which rise while
 * others of the same particle fall.
 */
export class Firing {
  private readonly particles: Batch;
  private readonly results: Batch;
  private readonly pass: Pass;
  /** With many fields, the kernel is given the columns of the factor. */
  private readonly given?: { factor: Factor; columns: Batch };
  private before = new Float64Array(0);

  constructor(dynamics: Dynamics, excess: Expression) {
    const { scope, dimension, model } = dynamics;
    this.particles = new Batch(scope, recordSize(dimension));
    this.results = new Batch(scope, ROWS);
    const gradient = model.names.map((name) => differentiate(excess, name));
    const noises = model.sources.map((_, j) =>
      dot(
        gradient,
        model.amplitudes.map((row) => row[j]),
      ),
    );
    const formulas = [excess, dot(gradient, model.drift), dot(noises, noises)];

    const { centre, covariance } = this.particles.gaussian(dimension);
    const given = dynamics.usesLoops
      ? { factor: new Factor(dynamics), columns: new Batch(scope, dimension ** 2) }
      : undefined;
    this.given = given;
    const fields = range(dimension);
    const columns = given
      ? fields.map((k) => fields.map((i) => given.columns.read(k * dimension + i)))
      : dynamics.factorOf(covariance);
    const { mean, slopes } = probe(
      (point) => formulas.map((formula) => dynamics.at(formula, point, constant(0))),
      centre,
      columns,
      { radius: Math.sqrt(3), weight: 1 / 6 },
    );
    const [ofExcess, ofDrift] = [0, 1].map((k) => slopes.map((slope) => slope[k]));
    const variance = dot(ofExcess, ofExcess);
    const regression = divide(dot(ofExcess, ofDrift), add(variance, TINY));
    const shear = add(
      ...ofDrift.map((slope, k) => square(subtract(slope, multiply(regression, ofExcess[k])))),
    );
    const rows = [mean[0], root(variance), shear, mean[2]];
    this.pass = this.results.compile(rows.map((formula, row) => this.results.write(row, formula)));
  }

  /** Notes where the particles are. They may then move, but not split or merge. */
  begin(mixture: Mixture, time: number): void {
    const { values } = this.results;
    if (this.before.length < ROWS * mixture.count)
      this.before = new Float64Array(2 * ROWS * mixture.count);
    for (let first = 0; first < mixture.count; first += LANES) {
      const lanes = this.measure(mixture, first, time);
      for (let lane = 0; lane < lanes; lane++) {
        for (let row = 0; row < ROWS; row++)
          this.before[(first + lane) * ROWS + row] = values[row * LANES + lane];
      }
    }
  }

  /** The share that rose since `begin`, over the time that has passed. */
  rate(mixture: Mixture, time: number, span: number): number {
    const { before } = this;
    const after = this.results.values;
    let share = 0;
    for (let first = 0; first < mixture.count; first += LANES) {
      const lanes = this.measure(mixture, first, time);
      for (let lane = 0; lane < lanes; lane++) {
        const start = (first + lane) * ROWS;
        const deviation = after[DEVIATION * LANES + lane];
        const shear = (before[start + SHEAR] + after[SHEAR * LANES + lane]) / 2;
        const noise = (before[start + NOISE] + after[NOISE * LANES + lane]) / 2;
        // The spread at the end that the excess at the start does not explain.
        const fresh = Math.sqrt(Math.max(0, span * (noise + span * shear)));
        const crossing = crossingShare(
          standardised(0, before[start + MEAN], before[start + DEVIATION]),
          standardised(0, after[MEAN * LANES + lane], deviation),
          fresh < deviation ? fresh / deviation : 1,
        );
        share += mixture.weight(first + lane) * crossing;
      }
    }
    return share / span;
  }

  private measure(mixture: Mixture, first: number, time: number): number {
    const lanes = Math.min(LANES, mixture.count - first);
    const { given } = this;
    for (let lane = 0; lane < lanes; lane++) {
      this.particles.load(lane, mixture, first + lane);
      given?.factor.of(mixture.record(first + lane)).forEach((entry, k) => {
        given.columns.values[k * LANES + lane] = entry;
      });
    }
    this.pass(time, this.particles.values);
    return lanes;
  }
}
