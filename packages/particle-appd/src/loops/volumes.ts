import { Mixture, packed } from '../mixture.js';
import { BLUR, REACH, type Volumes } from '../volumes.js';

/** The volumes of `KernelVolumes`, one pair at a time. */
export class LoopVolumes implements Volumes {
  private readonly pair: Mixture;
  private readonly column: Float64Array;

  constructor(private readonly scales: Float64Array) {
    this.pair = new Mixture(scales.length, 2);
    this.column = new Float64Array(scales.length);
  }

  find(volumes: Float64Array, mixture: Mixture, order: Int32Array): void {
    const { pair } = this;
    for (let place = 0; place < mixture.count; place++) {
      for (let shift = 0; shift <= REACH && place + shift < mixture.count; shift++) {
        pair.count = 0;
        pair.append(mixture.record(order[place]));
        pair.append(mixture.record(order[place + shift]));
        pair.absorb(0, 1);
        const covariance = pair.record(0).subarray(pair.covariance);
        volumes[place * (REACH + 1) + shift] = this.logDeterminant(covariance);
      }
    }
  }

  /** Of the blurred covariance in scales, by an elimination that overwrites it. */
  private logDeterminant(left: Float64Array): number {
    const { scales, column } = this;
    const d = scales.length;
    let sum = 0;
    for (let k = 0; k < d; k++) {
      const pivot = Math.max(0, left[packed(k, k)]) + (BLUR * scales[k]) ** 2;
      sum += Math.log(pivot / scales[k] ** 2);
      for (let i = k + 1; i < d; i++) {
        const row = packed(i, 0);
        column[i] = left[row + k];
        const ratio = column[i] / pivot;
        for (let j = k + 1; j <= i; j++) left[row + j] -= ratio * column[j];
      }
    }
    return sum;
  }
}
