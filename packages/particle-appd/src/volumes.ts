import { add, apply, divide, multiply, subtract } from '@nagumo/equations';
import type { Pass } from '@nagumo/numerics/internal';
import { Batch, LANES, range } from './batch.js';
import type { Dynamics } from './dynamics.js';
import { pivotsOf, square } from './formulas/gaussian.js';
import { recordSize, WEIGHT, type Mixture } from './mixture.js';

/** Each particle is compared with this many that follow it in the order. */
export const REACH = 4;
/** In scales. Detail finer than this does not keep particles apart, and no determinant is 0. */
export const BLUR = 0.015;

export interface Volumes {
  /** By place in the order: log det of each particle merged with itself and with those that follow. */
  find(volumes: Float64Array, mixture: Mixture, order: Int32Array): void;
}

export class KernelVolumes implements Volumes {
  private readonly particles: Batch;
  private readonly result: Batch;
  /** The batch, moved on by 0, 1, … lanes. */
  private readonly shifted: Float64Array[];
  private readonly logDeterminant: Pass;

  constructor(dynamics: Dynamics) {
    const { scope, dimension } = dynamics;
    const particles = new Batch(scope, recordSize(dimension), LANES + REACH);
    this.particles = particles;
    this.result = new Batch(scope, 1);
    this.shifted = range(REACH + 1).map((shift) => particles.values.subarray(shift));

    const [first, second] = [particles.gaussian(dimension), particles.gaussian(dimension, 'state')];
    const a = divide(
      particles.read(WEIGHT),
      add(particles.read(WEIGHT), particles.read(WEIGHT, 'state')),
    );
    const b = subtract(1, a);
    const gap = first.centre.map((x, i) => subtract(second.centre[i], x));
    const merged = first.covariance.map((row, i) =>
      row.map((entry, j) =>
        add(
          multiply(a, entry),
          multiply(b, second.covariance[i][j]),
          multiply(a, b, gap[i], gap[j]),
        ),
      ),
    );
    const units = range(dimension).map((i) => square(dynamics.scale(i)));
    const pivots = pivotsOf(
      merged,
      units.map((unit) => multiply(BLUR ** 2, unit)),
    );
    const ratios = pivots.map((pivot, i) => divide(pivot, units[i]));
    this.logDeterminant = this.result.compile([
      this.result.write(0, apply('log', multiply(...ratios))),
    ]);
  }

  find(volumes: Float64Array, mixture: Mixture, order: Int32Array): void {
    const result = this.result.values;
    for (let first = 0; first < mixture.count; first += LANES) {
      const loaded = Math.min(LANES + REACH, mixture.count - first);
      for (let lane = 0; lane < loaded; lane++)
        this.particles.load(lane, mixture, order[first + lane]);
      const lanes = Math.min(LANES, loaded);
      for (let shift = 0; shift <= REACH; shift++) {
        this.logDeterminant(0, this.shifted[shift]);
        for (let lane = 0; lane < lanes; lane++)
          volumes[(first + lane) * (REACH + 1) + shift] = result[lane];
      }
    }
  }
}
