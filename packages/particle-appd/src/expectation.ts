import type { Expression } from '@nagumo/core';
import { constant } from '@nagumo/equations';
import type { Pass } from '@nagumo/numerics/internal';
import { factorInto } from './axes.js';
import { Batch, range } from './batch.js';
import { axisRule, productRule, type Rule } from './cubature.js';
import type { Dynamics } from './dynamics.js';
import { degreeIn } from './formulas/degree.js';
import type { Mixture } from './mixture.js';

/** The nodes for a formula that is no low polynomial, which the particles share by weight. */
const NODE_BUDGET = 8192;
const WIDTH = 64;

/** From the fewest nodes to the most. */
function rulesFor(degree: number, n: number): Rule[] {
  if (degree <= 1) return [{ nodes: new Float64Array(n), weights: Float64Array.of(1) }];
  if (degree <= 3) return [axisRule(n)];
  const counts =
    degree <= 5 ? [3] : degree <= 9 ? [3, 5] : [3, 5, ...range(10).map((k) => 16 << k)];
  const products = counts
    .filter((count) => count ** n <= NODE_BUDGET)
    .map((count) => productRule(count, n));
  return n <= 2 ? products : [axisRule(n), ...products];
}

/** The mean of a formula over a mixture, by a cubature in the fields that it uses. */
export class Expectation {
  private readonly fields: readonly number[];
  private readonly rules: readonly Rule[];
  private readonly isLinear: boolean;
  private readonly columns: Float64Array;
  /** A row for each of those fields, and one for the formula. */
  private readonly points: Batch;
  private readonly weights = new Float64Array(WIDTH);
  private readonly pass: Pass;

  constructor(dynamics: Dynamics, formula: Expression) {
    const fields = dynamics.fieldsIn(formula);
    const isFolded = fields.some((field) => dynamics.bounds[field]);
    const degree = isFolded ? Infinity : degreeIn(formula, dynamics.model.names);
    this.fields = fields;
    this.rules = rulesFor(degree, fields.length);
    this.isLinear = degree <= 1;
    this.columns = new Float64Array(fields.length ** 2);
    this.points = new Batch(dynamics.scope, fields.length + 1, WIDTH);
    const point = range(dynamics.dimension).map((field) =>
      fields.includes(field) ? this.points.read(fields.indexOf(field)) : constant(0),
    );
    const value = dynamics.at(formula, point, constant(0));
    this.pass = dynamics.scope.compile([WIDTH], [this.points.write(fields.length, value)]);
  }

  over(mixture: Mixture, time: number): number {
    const { fields, columns, rules } = this;
    const points = this.points.values;
    const n = fields.length;
    let sum = 0;
    let lane = 0;
    for (let particle = 0; particle < mixture.count; particle++) {
      const weight = mixture.weight(particle);
      let level = 0;
      while (level + 1 < rules.length && rules[level + 1].weights.length <= weight * NODE_BUDGET)
        level++;
      const { nodes, weights } = rules[level];
      if (!this.isLinear) factorInto(columns, mixture, particle, fields);
      for (let node = 0; node < weights.length; node++) {
        for (let i = 0; i < n; i++) {
          let x = mixture.centre(particle, fields[i]);
          for (let k = 0; k <= i; k++) x += columns[k * n + i] * nodes[node * n + k];
          points[i * WIDTH + lane] = x;
        }
        this.weights[lane++] = weight * weights[node];
        if (lane < WIDTH) continue;
        sum += this.sumOf(lane, time);
        lane = 0;
      }
    }
    return sum + this.sumOf(lane, time);
  }

  private sumOf(lanes: number, time: number): number {
    const { values } = this.points;
    this.pass(time, values);
    const start = this.fields.length * WIDTH;
    let sum = 0;
    for (let lane = 0; lane < lanes; lane++) sum += this.weights[lane] * values[start + lane];
    return sum;
  }
}
