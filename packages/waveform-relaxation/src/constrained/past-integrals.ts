// Integrals over the past, by the trapezoid rule or Gregory's of order 3.
import type { Problem } from '@nagumo/core';
import { substitute } from '@nagumo/equations';
import type { Pass, Scope } from '@nagumo/numerics/internal';
import { growthOf } from './growth.js';
import { offsetOf, TIME, WEIGHT_COUNT, WEIGHTS, WIDTH, type RecordLayout } from './record.js';
import { PAGE, type Records } from './records.js';
import type { Relations } from './relations.js';

/**
 * Sets the weights of a record's step h: the trapezoid's, less h³/12 times the second difference if
 * the step before is given. On equal steps those are (5, 8, −1)h/12, which sum to Gregory's rule.
 */
export function setWeights(record: Float64Array, stepBefore?: number): void {
  const h = record[WIDTH];
  const [newest, oldest] = stepBefore
    ? [h, stepBefore].map((step) => -(h ** 3) / (6 * step * (h + stepBefore)))
    : [0, 0];
  record.set([h / 2 + newest, h / 2 - newest - oldest, oldest], WEIGHTS);
}

/** The weight of point j in an integral that ends at a later point. */
function weightOf(records: Records, j: number, last: number): number {
  let weight = 0;
  for (let later = 0; later < WEIGHT_COUNT && j + later <= last; later++) {
    weight += records.at(j + later)[WEIGHTS + later];
  }
  return weight;
}

/** Finds the part of each integral that the newest point cannot change. */
export class PastIntegrals {
  private readonly layout: RecordLayout;
  private readonly growths: readonly number[];
  /** The integrals without a recurrence, and their integrands at each record of a page. */
  private readonly general: readonly number[];
  private readonly samples: Float64Array;
  private readonly sample?: Pass;

  constructor(problem: Problem, { layout, integrals }: Relations, scope: Scope) {
    this.layout = layout;
    this.growths = integrals.map(({ integrand }) => growthOf(problem, integrand));
    this.general = [...integrals.keys()].filter((k) => !Number.isFinite(this.growths[k]));
    this.samples = scope.backend.allocate(PAGE * Math.max(1, this.general.length));
    const writings = this.general.map((k, position) => ({
      to: this.samples,
      offset: position * PAGE,
      formula: substitute(integrals[k].integrand, (name) => {
        const offset = offsetOf(name);
        if (offset === undefined) return undefined;
        return scope.read({ from: 'state', offset, strides: [layout.length] });
      }),
    }));
    if (writings.length > 0) this.sample = scope.compile([PAGE], writings);
  }

  get needsWholePast(): boolean {
    return this.general.length > 0;
  }

  /** Sums the first `accepted` records for a later one, once for all sweeps. */
  settle(records: Records, index: number, accepted: number): void {
    const { settled } = this.layout;
    const record = records.at(index);
    for (const k of this.general) record[settled + k] = 0;
    this.addSums(records, 0, accepted, index, settled);
  }

  /** Sets the `known` entries of a record, from all the records before it. */
  recall(records: Records, index: number, accepted: number): void {
    const { known, settled, integral, integrand } = this.layout;
    const record = records.at(index);
    if (index === 0) return void record.fill(0, known, known + this.growths.length);
    const [before, earlier] = [records.at(index - 1), records.at(Math.max(0, index - 2))];
    this.growths.forEach((growth, k) => {
      if (!Number.isFinite(growth)) return void (record[known + k] = record[settled + k]);
      // Each record holds its integrals and integrands as they were at its own time.
      let sum = before[integral + k] + record[WEIGHTS + 1] * before[integrand + k];
      if (record[WEIGHTS + 2] !== 0) {
        sum += record[WEIGHTS + 2] * Math.exp(growth * before[WIDTH]) * earlier[integrand + k];
      }
      record[known + k] = Math.exp(growth * record[WIDTH]) * sum;
    });
    this.addSums(records, accepted, index, index, known);
  }

  /** Adds Σ ωⱼ h(sⱼ, t) over first ≤ j < end to a list in the record `index`, whose time is t. */
  private addSums(records: Records, first: number, end: number, index: number, list: number): void {
    const { general, samples, sample } = this;
    const record = records.at(index);
    for (let j = first; sample && j < end; j++) {
      if (j === first || j % PAGE === 0) sample(record[TIME], records.pageOf(j));
      const weight = weightOf(records, j, index);
      for (let position = 0; position < general.length; position++) {
        record[list + general[position]] += weight * samples[position * PAGE + (j % PAGE)];
      }
    }
  }
}
