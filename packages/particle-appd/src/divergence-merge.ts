import type { Dynamics } from './dynamics.js';
import { LoopVolumes } from './loops/volumes.js';
import type { Mixture } from './mixture.js';
import { KernelVolumes, REACH, type Volumes } from './volumes.js';
import { ZOrder } from './z-order.js';

/**
 * Merges pairs of neighbours where little is lost. Runnalls (2007) bounds the Kullback-Leibler
 * divergence that a merge causes by B = ½·(w·log det S − w₁·log det S₁ − w₂·log det S₂). It sees a
 * gap across two thin particles, and lets light ones go first.
 */
export class DivergenceMerge {
  /** A round merges only pairs, while a split makes three. */
  readonly rounds = 4;
  private readonly gauge: Volumes;
  private readonly zOrder: ZOrder;
  private volumes = new Float64Array(0);
  private losses = new Float64Array(0);
  private partners = new Int32Array(0);

  constructor(
    dynamics: Dynamics,
    private readonly tolerance: number,
  ) {
    this.gauge = dynamics.usesLoops
      ? new LoopVolumes(dynamics.scales)
      : new KernelVolumes(dynamics);
    this.zOrder = new ZOrder(dynamics.order, dynamics.scales);
  }

  /** Those that were absorbed are left without weight. */
  run(mixture: Mixture, _time: number, slack: number): void {
    const { count } = mixture;
    if (count < 2) return;
    if (this.losses.length < count) {
      this.volumes = new Float64Array(2 * count * (REACH + 1));
      this.losses = new Float64Array(2 * count);
      this.partners = new Int32Array(2 * count);
    }
    const order = this.zOrder.of(mixture);
    this.gauge.find(this.volumes, mixture, order);
    this.findPartners(mixture, order, slack * this.tolerance);
    const { partners } = this;
    for (let place = 0; place < count; place++) {
      const partner = partners[place];
      if (partner > place && partners[partner] === place)
        mixture.absorb(order[place], order[partner]);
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
