import { PrincipalAxes } from '../axes.js';
import { range } from '../batch.js';
import type { Dynamics } from '../dynamics.js';
import { TINY } from '../formulas/gaussian.js';
import { packed, type Mixture } from '../mixture.js';
import { LEAST_SHIFT, type SplitCriterion, type SplitTest } from '../split-test.js';
import { Factor } from './factor.js';
import { diffusionStencil, driftStencil, type Stencil } from './stencil.js';

/** The probes' distances along a column, and their indices. */
const DISTANCES = [1, -1, 2, -2];
const [AHEAD, BEHIND, FURTHER] = [0, 1, 2];

/** The measures of `KernelSplitTest`, which gives the reasons for them, one particle at a time. */
export class LoopSplitTest implements SplitTest {
  private readonly factor: Factor;
  private readonly axes?: PrincipalAxes;
  private readonly drift: Stencil;
  private readonly diffusion: Stencil;
  private readonly fields: readonly number[];
  /** The two fields of each row of the diffusion. */
  private readonly pairs: readonly (readonly [number, number])[];
  private waiting: { lane: number; mixture: Mixture; particle: number }[] = [];
  private readonly verdicts: { measure: number; column: Float64Array }[] = [];
  private span = 0;

  constructor(
    private readonly dynamics: Dynamics,
    private readonly criterion: SplitCriterion,
  ) {
    this.factor = new Factor(dynamics);
    if (criterion.axes === 'eigen') this.axes = new PrincipalAxes(dynamics.scales);
    this.drift = driftStencil(dynamics, DISTANCES);
    this.diffusion = diffusionStencil(dynamics, DISTANCES.slice(0, FURTHER));
    this.fields = range(dynamics.dimension);
    const triangle = this.fields.flatMap((i) => range(i + 1).map((j) => [i, j] as const));
    this.pairs = this.diffusion.places.map((place) => triangle[place]);
  }

  expect(span: number): void {
    this.span = span;
  }

  load(lane: number, mixture: Mixture, particle: number): void {
    this.waiting.push({ lane, mixture, particle });
  }

  run(time: number): void {
    const { dimension: d } = this.dynamics;
    for (const { lane, mixture, particle } of this.waiting) {
      const columns = this.columnsOf(mixture, particle);
      this.drift.evaluate(mixture.record(particle), columns, time);
      this.diffusion.evaluate(mixture.record(particle), columns, time);
      const measures = this.bending(columns).map((bend, k) => bend + this.unevenness(k));
      const largest = Math.max(...measures);
      const worst = Math.max(0, measures.indexOf(largest));
      const measure = this.criterion.weighs ? largest * mixture.weight(particle) : largest;
      this.verdicts[lane] = { measure, column: columns.slice(worst * d, (worst + 1) * d) };
    }
    this.waiting = [];
  }

  fails(lane: number): boolean {
    return !(this.verdicts[lane].measure <= this.criterion.tolerance ** 2);
  }

  worstColumn(lane: number): Float64Array {
    return this.verdicts[lane].column;
  }

  private columnsOf(mixture: Mixture, particle: number): Float64Array {
    const { scales, dimension } = this.dynamics;
    if (!this.axes) return this.factor.of(mixture.record(particle));
    return this.axes.of(mixture, particle).map((entry, k) => entry * scales[k % dimension]);
  }

  /** The square of a vector's length, in scales. */
  private squared(entry: (field: number) => number): number {
    const { scales } = this.dynamics;
    let sum = 0;
    for (let i = 0; i < scales.length; i++) sum += (entry(i) / scales[i]) ** 2;
    return sum;
  }

  private bending(columns: Float64Array): number[] {
    const { drift, fields } = this;
    const d = fields.length;
    const total = (values: number[]): number => values.reduce((sum, value) => sum + value, 0);
    const slope = (k: number): number =>
      this.squared((i) => (drift.along(i, k, AHEAD) - drift.along(i, k, BEHIND)) / 2);
    const bend = (k: number, side: number): number =>
      this.squared(
        (i) => drift.along(i, k, FURTHER + side) - 2 * drift.along(i, k, side) + drift.middle(i),
      );
    const change = total(fields.map(slope));
    const bends = fields.map((k) => Math.max(bend(k, AHEAD), bend(k, BEHIND)));
    if (!this.criterion.weighs) {
      const speed = Math.max(
        this.squared((i) => drift.middle(i)),
        change / 4,
      );
      return bends.map((value) => value / (4 * (speed + TINY)));
    }

    const lengths = fields.map((k) => this.squared((i) => columns[k * d + i]));
    const width = total(lengths) + LEAST_SHIFT ** 2;
    return fields.map((k) => {
      const variance = lengths[k] + TINY;
      const spreading = this.noiseAlong(columns.subarray(k * d, (k + 1) * d)) / variance;
      const ofNoise = spreading ** 2 / (4 * variance);
      const reference = change + ofNoise + width / this.criterion.duration ** 2;
      const kept = variance / (variance + this.span * spreading);
      return (bends[k] * kept ** 2) / (4 * reference);
    });
  }

  /** Dᵀ·g·gᵀ·D, with both in scales. */
  private noiseAlong(column: Float64Array): number {
    const { scales } = this.dynamics;
    return this.pairs.reduce((sum, [i, j], row) => {
      const product = (column[i] / scales[i] ** 2) * (column[j] / scales[j] ** 2);
      return sum + (i === j ? 1 : 2) * product * this.diffusion.middle(row);
    }, 0);
  }

  private unevenness(column: number): number {
    const { diffusion, dynamics } = this;
    let sum = 0;
    for (const i of dynamics.unevenFields) {
      const row = diffusion.places.indexOf(packed(i, i));
      const ahead = diffusion.along(row, column, AHEAD);
      const behind = diffusion.along(row, column, BEHIND);
      sum += ((ahead - behind) / (ahead + behind + TINY)) ** 4;
    }
    return sum;
  }
}
