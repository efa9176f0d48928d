// Integrals over the past, by the trapezoid rule.
import type { Problem } from '@nagumo/core';
import { substitute } from '@nagumo/equations';
import type { Pass, Scope } from '@nagumo/numerics';
import { growthOf } from './growth.js';
import { offsetOf, TIME, WIDTH, type RecordLayout } from './record.js';
import { PAGE, type Records } from './records.js';
import type { Relations } from './relations.js';

/** Finds the part of each integral that the newest point cannot change. */
export class Memory {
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
    this.addSums(records, 0, accepted, record, settled);
  }

  /** Sets the `known` entries of a record, from all the records before it. */
  recall(records: Records, index: number, accepted: number): void {
    const { known, settled, integral, integrand } = this.layout;
    const record = records.at(index);
    if (index === 0) return void record.fill(0, known, known + this.growths.length);
    const [before, width] = [records.at(index - 1), record[WIDTH]];
    this.growths.forEach((growth, k) => {
      const sum = before[integral + k] + (width / 2) * before[integrand + k];
      record[known + k] = Number.isFinite(growth)
        ? Math.exp(growth * width) * sum
        : record[settled + k];
    });
    this.addSums(records, accepted, index, record, known);
  }

  /** Adds Σ ωⱼ h(sⱼ, t) over first ≤ j < end to a list in the record, whose time is t. */
  private addSums(
    records: Records,
    first: number,
    end: number,
    record: Float64Array,
    list: number,
  ): void {
    const { general, samples, sample } = this;
    for (let j = first; sample && j < end; j++) {
      if (j === first || j % PAGE === 0) sample(record[TIME], records.pageOf(j));
      const weight = (records.at(j)[WIDTH] + records.at(j + 1)[WIDTH]) / 2;
      for (let position = 0; position < general.length; position++) {
        record[list + general[position]] += weight * samples[position * PAGE + (j % PAGE)];
      }
    }
  }
}
