import { subtract } from '@nagumo/equations';
import { TREND_TERMS, type Dynamics } from './dynamics.js';
import { Expectation } from './expectation.js';
import { Firing } from './firing.js';
import type { Mixture } from './mixture.js';

interface Measurement {
  readonly time: number;
  readonly values: Float64Array;
}

/** Measurements closer than this share of the coming step would amplify their errors. */
const CLOSEST = 0.2;

/**
 * The model's statistics. Through a macro step a mean follows the polynomial through its latest
 * values, as in Adams' methods, and a firing rate keeps its value from the step before.
 */
export class Couplings {
  private readonly gauges: readonly (Expectation | Firing)[];
  private readonly values: Float64Array;
  /** The latest first. */
  private history: Measurement[] = [];

  constructor(
    private readonly dynamics: Dynamics,
    /** The number of values that a polynomial passes through. */
    private readonly order: number,
  ) {
    this.gauges = dynamics.model.statistics.map((statistic) =>
      statistic.kind === 'mean'
        ? new Expectation(dynamics, statistic.of)
        : new Firing(dynamics, subtract(statistic.of, statistic.threshold)),
    );
    this.values = new Float64Array(this.gauges.length);
  }

  /** Notes where the particles are before they move. */
  begin(mixture: Mixture, time: number): void {
    for (const gauge of this.gauges) if (gauge instanceof Firing) gauge.begin(mixture, time);
  }

  /** Takes the couplings at the start of the run, or after a step of the given length. */
  measure(mixture: Mixture, time: number, span = 0): void {
    const { values, dynamics } = this;
    this.gauges.forEach((gauge, index) => {
      if (!dynamics.model.statistics[index].couples) return;
      if (gauge instanceof Expectation) values[index] = gauge.over(mixture, time);
      else if (span > 0) values[index] = gauge.rate(mixture, time, span);
      // Later statistics may use this one.
      dynamics.trends[TREND_TERMS * index] = values[index];
    });
    this.history = [{ time, values: values.slice() }, ...this.history.slice(0, TREND_TERMS)];
  }

  /** After a jump of the forcing, the past says nothing of the slopes. */
  restart(mixture: Mixture, time: number): void {
    this.history = [];
    this.measure(mixture, time + 8 * Number.EPSILON * Math.abs(time));
  }

  /** Sets the polynomials for a step. Returns false if a mean needs a slope and has no past. */
  extrapolate(span: number): boolean {
    const known = [this.history[0]];
    for (const earlier of this.history) {
      const isApart = known[known.length - 1].time - earlier.time >= CLOSEST * span;
      if (isApart && known.length < this.order) known.push(earlier);
    }
    this.fit(known);
    const { statistics } = this.dynamics.model;
    const hasMeans = statistics.some(({ kind, couples }) => kind === 'mean' && couples);
    return known.length > 1 || this.order === 1 || !hasMeans;
  }

  /** Takes the slopes from a trial step, which has just been measured and is to be done again. */
  interpolate(): void {
    const [trial, start] = this.history;
    this.history.shift();
    this.values.set(start.values);
    this.fit([start, trial]);
  }

  /** The couplings as last measured, and the means of the outputs. */
  report(mixture: Mixture, time: number): Float64Array {
    const { statistics } = this.dynamics.model;
    return this.values.map((value, index) => {
      const gauge = this.gauges[index];
      const isOutput = gauge instanceof Expectation && !statistics[index].couples;
      return isOutput ? gauge.over(mixture, time) : value;
    });
  }

  /** Newton's form L₀ + [L₀, L₁]·s + [L₀, L₁, L₂]·s·(s + t₀ − t₁), in the time s since t₀. */
  private fit([now, second, third]: readonly (Measurement | undefined)[]): void {
    if (!now) return;
    this.gauges.forEach((gauge, index) => {
      const slope = (a: Measurement, b: Measurement): number =>
        (a.values[index] - b.values[index]) / (a.time - b.time);
      const terms = [now.values[index], 0, 0];
      if (second && gauge instanceof Expectation) {
        if (third) terms[2] = (slope(now, second) - slope(second, third)) / (now.time - third.time);
        terms[1] = slope(now, second) + terms[2] * (now.time - second.time);
      }
      this.dynamics.trends.set(terms, TREND_TERMS * index);
    });
  }
}
