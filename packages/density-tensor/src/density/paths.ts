import type { Problem } from '@nagumo/core';
import { dot, Random } from '@nagumo/numerics/internal';
import { sumOf } from '../dense/matrix.js';
import { drawsIn, isNormalDraw } from '../formulas/gaussian.js';
import { bindFormulas } from '../formulas/values.js';
import type { Range } from '../grid/axis.js';
import type { Equation } from './equation.js';

/** The error allowed in a step, in standard deviations. */
const STEP_ERROR = 0.03;

export function reflected(x: number, [low, high]: Range = [-Infinity, Infinity]): number {
  if (x >= low && x <= high) return x;
  const [wall, inward] = x < low ? [low, 1] : [high, -1];
  const period = 2 * (high - low);
  const depth = Math.abs(x - wall) % period;
  return wall + inward * Math.min(depth, period - depth);
}

export function spreadOf(values: Float64Array): { mean: number; deviation: number } {
  const mean = sumOf(values) / values.length;
  let square = 0;
  for (let path = 0; path < values.length; path++) square += (values[path] - mean) ** 2;
  return { mean, deviation: Math.sqrt(square / values.length) };
}

/** A few sample paths, by Heun's method for the drift and Euler's for the noise. */
export class Paths {
  readonly states: Float64Array[];
  readonly slopes: Float64Array[];
  /** By field, the mean of Σₛ gₛ² in the last step. */
  readonly intensities: Float64Array;
  private readonly saved: Float64Array[];
  private readonly clock: Float64Array;
  private readonly kicks: Float64Array;
  private readonly random: Random;
  private readonly drift: () => Float64Array[];
  private readonly amplitudes: () => Float64Array[];

  constructor(
    private readonly problem: Problem,
    { names, starts, drift, amplitudes }: Equation,
    readonly count: number,
  ) {
    this.clock = new Float64Array(count);
    this.kicks = new Float64Array(count);
    const random = (this.random = new Random(problem.seed));
    const formulas = [...starts.values()];
    const draws = drawsIn(formulas).map((name) => {
      const draw = (): number => (isNormalDraw(name) ? random.normal() : random.uniform());
      return [name, Float64Array.from({ length: count }, draw)] as const;
    });
    this.states = bindFormulas(formulas, new Map(draws), count)().map((values, field) =>
      values.map((x) => reflected(x, problem.fields[field].bounds)),
    );
    this.intensities = new Float64Array(names.length);
    this.saved = this.states.map((values) => values.slice());
    this.slopes = this.states.map(() => new Float64Array(count));
    const variables = new Map(names.map((name, field) => [name, this.states[field]]));
    variables.set('t', this.clock.fill(problem.time.start));
    this.drift = bindFormulas(drift, variables, count);
    this.amplitudes = bindFormulas(amplitudes.flat(), variables, count);
  }

  /** Returns the step's error over what is allowed. A step far beyond that is undone. */
  attempt(t: number, h: number): number {
    const { states, saved, slopes, count } = this;
    this.clock.fill(t);
    this.drift().forEach((values, field) => slopes[field].set(values));
    const noise = this.noise(h);
    states.forEach((x, field) => {
      saved[field].set(x);
      for (let path = 0; path < count; path++)
        x[path] += h * slopes[field][path] + noise[field][path];
    });
    this.reflect();
    this.clock.fill(t + h);
    const corrections = this.drift().map((after, field) =>
      after.map((slope, path) => (h / 2) * (slope - slopes[field][path])),
    );
    let error = 0;
    states.forEach((x, field) => {
      const correction = corrections[field];
      for (let path = 0; path < count; path++) x[path] += correction[path];
      const { mean, deviation } = spreadOf(x);
      const scale = Math.max(deviation, 1e-3 * Math.abs(mean), 1e-12);
      error = Math.max(error, Math.sqrt(dot(correction, correction) / count) / scale / STEP_ERROR);
    });
    this.reflect();
    if (error <= 2) return error;
    states.forEach((x, field) => x.set(saved[field]));
    return Infinity;
  }

  private noise(h: number): Float64Array[] {
    const { count } = this;
    const amplitudes = this.amplitudes();
    const sources = amplitudes.length / this.states.length;
    const noise = this.states.map(() => new Float64Array(count));
    const root = Math.sqrt(h);
    this.intensities.fill(0);
    for (let source = 0; source < sources; source++) {
      this.random.fillNormal(this.kicks);
      noise.forEach((sum, field) => {
        const g = amplitudes[field * sources + source];
        this.intensities[field] += dot(g, g) / count;
        for (let path = 0; path < count; path++) sum[path] += root * g[path] * this.kicks[path];
      });
    }
    return noise;
  }

  private reflect(): void {
    this.problem.fields.forEach(({ bounds }, field) => {
      if (bounds) this.states[field].set(this.states[field].map((x) => reflected(x, bounds)));
    });
  }
}
