import { add, apply, divide, multiply, subtract } from '@nagumo/equations';
import type { Pass } from '@nagumo/numerics';
import { Batch, LANES, range } from './batch.js';
import type { Dynamics } from './dynamics.js';
import { pivotsOf, square } from './formulas/gaussian.js';
import { recordSize, WEIGHT, type Mixture } from './mixture.js';
import { ZOrder } from './z-order.js';

/** Each particle is compared with this many that follow it in the order. */
const REACH = 4;
/** In scales. Detail finer than this does not keep particles apart, and no determinant is 0. */
const BLUR = 0.015;
/** A product of this many pivots cannot underflow. */
const FACTORS = 32;

/**
 * Merges pairs of neighbours where little is lost. Runnalls (2007) bounds the Kullback-Leibler
 * divergence that a merge causes by B = ½·(w·log det S − w₁·log det S₁ − w₂·log det S₂). It sees a
 * gap across two thin particles, and lets light ones go first.
 */
export class DivergenceMerge {
  /** A round merges only pairs, while a split makes three. */
  readonly rounds = 4;
  private readonly particles: Batch;
  private readonly result: Batch;
  /** The batch, moved on by 0, 1, … lanes. */
  private readonly shifted: Float64Array[];
  private readonly logDeterminant: Pass;
  private readonly zOrder: ZOrder;
  /** By place in the order: log det of each particle merged with itself and with those that follow. */
  private volumes = new Float64Array(0);
  private losses = new Float64Array(0);
  private partners = new Int32Array(0);

  constructor(
    dynamics: Dynamics,
    private readonly tolerance: number,
  ) {
    const { scope, dimension } = dynamics;
    const particles = new Batch(scope, recordSize(dimension), LANES + REACH);
    this.particles = particles;
    this.result = new Batch(scope, 1);
    this.shifted = range(REACH + 1).map((shift) => particles.values.subarray(shift));
    this.zOrder = new ZOrder(dynamics.order, dynamics.scales);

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
    const logarithms = range(Math.ceil(dimension / FACTORS)).map((k) =>
      apply('log', multiply(...ratios.slice(k * FACTORS, (k + 1) * FACTORS))),
    );
    this.logDeterminant = this.result.compile([this.result.write(0, add(...logarithms))]);
  }

  /** Those that were absorbed are left without weight. */
  run(mixture: Mixture, time: number, slack: number): void {
    const { count } = mixture;
    if (count < 2) return;
    if (this.losses.length < count) {
      this.volumes = new Float64Array(2 * count * (REACH + 1));
      this.losses = new Float64Array(2 * count);
      this.partners = new Int32Array(2 * count);
    }
    const order = this.zOrder.of(mixture);
    this.findVolumes(mixture, order, time);
    this.findPartners(mixture, order, slack * this.tolerance);
    const { partners } = this;
    for (let place = 0; place < count; place++) {
      const partner = partners[place];
      if (partner > place && partners[partner] === place)
        mixture.absorb(order[place], order[partner]);
    }
  }

  private findVolumes(mixture: Mixture, order: Int32Array, time: number): void {
    const { volumes } = this;
    const result = this.result.values;
    for (let first = 0; first < mixture.count; first += LANES) {
      const loaded = Math.min(LANES + REACH, mixture.count - first);
      for (let lane = 0; lane < loaded; lane++)
        this.particles.load(lane, mixture, order[first + lane]);
      const lanes = Math.min(LANES, loaded);
      for (let shift = 0; shift <= REACH; shift++) {
        this.logDeterminant(time, this.shifted[shift]);
        for (let lane = 0; lane < lanes; lane++)
          volumes[(first + lane) * (REACH + 1) + shift] = result[lane];
      }
    }
  }

  /** Each particle's cheapest partner within the bound, or −1. */
  private findPartners(mixture: Mixture, order: Int32Array, bound: number): void {
    const { volumes, losses, partners } = this;
    const { count } = mixture;
    losses.fill(bound, 0, count);
    partners.fill(-1, 0, count);
    for (let place = 0; place < count; place++) {
      const row = place * (REACH + 1);
      const weight = mixture.weight(order[place]);
      const last = Math.min(count - 1, place + REACH);
      for (let other = place + 1; other <= last; other++) {
        const otherWeight = mixture.weight(order[other]);
        const merged = volumes[row + other - place];
        const loss =
          (weight * (merged - volumes[row]) +
            otherWeight * (merged - volumes[other * (REACH + 1)])) /
          2;
        if (loss < losses[place]) {
          losses[place] = loss;
          partners[place] = other;
        }
        if (loss < losses[other]) {
          losses[other] = loss;
          partners[other] = place;
        }
      }
    }
  }
}
