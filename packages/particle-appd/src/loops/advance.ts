import type { Dynamics } from '../dynamics.js';
import { TINY, type Cubature } from '../formulas/gaussian.js';
import { CENTRE, packed, recordSize, STEP, type Mixture } from '../mixture.js';
import { evenStep, GROWTH_RULE, lostParticle } from '../ralston.js';
import { MOST_ATTEMPTS, SHORTEST_STEP, STAGES } from '../ralston.js';
import { Rates } from './rates.js';

/** Takes the steps of `Advance`, one particle at a time. */
export class LoopAdvance {
  private readonly rates: Rates;
  /** These three are laid out like a record. */
  private readonly trial: Float64Array;
  private readonly change: Float64Array;
  private readonly error: Float64Array;

  constructor(
    private readonly dynamics: Dynamics,
    cubature: Cubature,
    private readonly tolerance: number,
  ) {
    const size = recordSize(dynamics.dimension);
    this.rates = new Rates(dynamics, cubature);
    this.trial = new Float64Array(size);
    this.change = new Float64Array(size);
    this.error = new Float64Array(size);
  }

  run(mixture: Mixture, time: number, span: number): void {
    for (let particle = 0; particle < mixture.count; particle++) {
      this.follow(mixture.record(particle), time, span);
    }
  }

  private follow(record: Float64Array, time: number, span: number): void {
    const { safety, least, most } = GROWTH_RULE;
    let elapsed = 0;
    for (let attempt = 0; attempt < MOST_ATTEMPTS; attempt++) {
      const left = span - elapsed;
      const length = evenStep(left, record[STEP]);
      this.tryStep(record, time, elapsed, length);
      const error = this.weighError();
      const isShortest = length < SHORTEST_STEP * span;
      if (isShortest && !(error < Infinity)) break;

      const ideal = error < Infinity ? safety / Math.cbrt(error) : least;
      record[STEP] = length * (isShortest ? 2 : Math.max(least, Math.min(most, ideal)));
      if (!(error <= 1 || isShortest)) continue;
      record.set(this.trial.subarray(CENTRE), CENTRE);
      if (length >= left) return;
      elapsed += length;
    }
    throw lostParticle(this.dynamics.model.names, (i) => record[CENTRE + i], time + elapsed);
  }

  /** Leaves the end of the step in `trial`, with no variance below 0. */
  private tryStep(start: Float64Array, time: number, elapsed: number, length: number): void {
    const { trial, change, error } = this;
    const d = this.dynamics.dimension;
    trial.set(start);
    change.fill(0);
    error.fill(0);
    for (const [node, nextNode, weight, errorWeight] of STAGES) {
      const rates = this.rates.of(trial, time, elapsed + node * length);
      for (let k = CENTRE; k < trial.length; k++) {
        const increment = length * rates[k];
        trial[k] = start[k] + nextNode * increment;
        change[k] += weight * increment;
        error[k] += errorWeight * increment;
      }
    }
    for (let k = CENTRE; k < trial.length; k++) trial[k] = start[k] + change[k];
    for (let i = 0; i < d; i++) {
      const variance = CENTRE + d + packed(i, i);
      trial[variance] = Math.max(0, trial[variance]);
    }
  }

  /** Over the tolerance. An error δM of the factor changes Sᵢⱼ by about δMᵢ·σⱼ + σᵢ·δMⱼ. */
  private weighError(): number {
    const { trial, change, error, tolerance } = this;
    const { dimension: d, scales } = this.dynamics;
    const covariance = CENTRE + d;
    const spreads = scales.map((_, i) => Math.sqrt(trial[covariance + packed(i, i)]));
    const sizes = spreads.map((spread, i) => scales[i] + spread + Math.abs(change[CENTRE + i]));
    const widths = spreads.map((spread, i) => spread + tolerance * sizes[i]);
    let sum = 0;
    for (let i = 0; i < d; i++) {
      sum += (error[CENTRE + i] / sizes[i]) ** 2;
      for (let j = 0; j <= i; j++) {
        const allowance = sizes[i] * widths[j] + widths[i] * sizes[j] + TINY;
        sum += (error[covariance + packed(i, j)] / allowance) ** 2;
      }
    }
    return Math.sqrt(sum) / tolerance;
  }
}
