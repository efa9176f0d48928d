import type { Expression, Problem } from '@nagumo/core';
import {
  add,
  constant,
  differentiate,
  fold,
  isConstant,
  multiply,
  substitute,
} from '@nagumo/equations';
import { subtract, symbol, symbolsOf } from '@nagumo/equations';
import type { PopulationModel, Scope } from '@nagumo/numerics/internal';
import { range } from './batch.js';
import { degreeIn } from './formulas/degree.js';
import { factorOf, root, type Vector } from './formulas/gaussian.js';
import { folded, jumpPart, nearestWall, type Bounds } from './formulas/walls.js';
import { needsLoops } from './loops/limit.js';

/** The half-width of the ramp at a wall, in a particle's standard deviations, and at least in scales. */
const RAMP = 0.8;
const LEAST_RAMP = 1e-2;
/** A statistic is a polynomial of this many terms in the time since the macro step began. */
export const TREND_TERMS = 3;

/** How much of the drift is nonlinear in a field: the size of the formulas of its derivatives. */
function nonlinearityIn(name: string, { drift, names }: PopulationModel): number {
  const seen = new Map<Expression, void>();
  for (const rate of drift) {
    const curvature = differentiate(differentiate(rate, name), name);
    if (names.length > 1 && !isConstant(curvature, 0)) fold<void>(curvature, () => undefined, seen);
  }
  return seen.size;
}

/** A model's formulas at any point of a particle, and the numbers that all particles share. */
export class Dynamics {
  readonly dimension: number;
  readonly bounds: readonly (Bounds | undefined)[];
  /**
   * The fields by falling nonlinearity. In a triangular factor only the first column moves the
   * first of them, so that all other probes share whatever depends on it alone.
   */
  readonly order: readonly number[];
  /** The fields whose noise depends on the state. */
  readonly unevenFields: readonly number[];
  /** The size of each field, by which distances and errors are measured. */
  readonly scales: Float64Array;
  /** The coefficients of each statistic's polynomial. */
  readonly trends: Float64Array;

  constructor(
    readonly scope: Scope,
    readonly model: PopulationModel,
    fields: Problem['fields'],
  ) {
    this.dimension = fields.length;
    this.bounds = fields.map(({ bounds }) => (bounds?.some(Number.isFinite) ? bounds : undefined));
    const nonlinearity = model.names.map((name) => nonlinearityIn(name, model));
    this.order = range(this.dimension).sort((i, j) => nonlinearity[j] - nonlinearity[i]);
    this.unevenFields = range(this.dimension).filter((i) =>
      model.amplitudes[i].some((amplitude) => this.fieldsIn(amplitude).length > 0),
    );
    this.scales = scope.backend.allocate(this.dimension);
    this.trends = scope.backend.allocate(TREND_TERMS * model.statistics.length + 1);
  }

  get usesLoops(): boolean {
    return needsLoops(this.dimension);
  }

  scale(field: number): Expression {
    return this.scope.read({ from: this.scales, offset: field, strides: [0] });
  }

  factorOf(covariance: readonly Vector[]): Vector[] {
    return factorOf(
      covariance,
      this.order,
      range(this.dimension).map((field) => this.scale(field)),
    );
  }

  fieldsIn(formula: Expression): number[] {
    const used = symbolsOf(formula);
    return this.order.filter((field) => used.has(this.model.names[field]));
  }

  /** A formula at a point, which may lie beyond the bounds, when this much of the macro step is over. */
  at(formula: Expression, point: Vector, elapsed: Expression): Expression {
    return this.inside(formula, this.fold(point), elapsed);
  }

  /** The drift at a point of a particle that has these variances. */
  drift(point: Vector, variances: Vector, elapsed: Expression): Vector {
    const inside = this.fold(point);
    return this.model.drift.map((formula, i) => {
      const rate = this.inside(formula, inside, elapsed);
      const bounds = this.bounds[i];
      if (!bounds) return rate;
      const wall = nearestWall(inside[i], bounds);
      const jump = jumpPart(
        subtract(inside[i], wall),
        this.inside(formula, inside.with(i, wall), elapsed),
        multiply(RAMP, root(variances[i])),
        multiply(LEAST_RAMP, this.scale(i)),
      );
      return multiply(folded(point[i], bounds).sign, subtract(rate, jump));
    });
  }

  /** Those entries of the drift's Jacobian that are polynomials, and so cheap and finite; otherwise 0. */
  polynomialJacobian(point: Vector, elapsed: Expression): Vector[] {
    const { names, drift } = this.model;
    const signs = point.map((x, i) => folded(x, this.bounds[i]).sign);
    return drift.map((rate, i) =>
      names.map((name, j) => {
        const entry = differentiate(rate, name);
        if (degreeIn(entry, names) === Infinity) return constant(0);
        return multiply(signs[i], signs[j], this.at(entry, point, elapsed));
      }),
    );
  }

  /** The lower triangle of g·gᵀ = 2K, by rows. */
  diffusion(point: Vector, elapsed: Expression): Vector {
    const inside = this.fold(point);
    const signs = point.map((x, i) => folded(x, this.bounds[i]).sign);
    const amplitudes = this.model.amplitudes.map((row) =>
      row.map((amplitude) => this.inside(amplitude, inside, elapsed)),
    );
    return amplitudes.flatMap((row, i) => {
      const sources = range(row.length).filter((source) => !isConstant(row[source], 0));
      return range(i + 1).map((j) => {
        const product = add(...sources.map((k) => multiply(row[k], amplitudes[j][k])));
        return multiply(i === j ? 1 : multiply(signs[i], signs[j]), product);
      });
    });
  }

  private fold(point: Vector): Vector {
    return point.map((x, i) => folded(x, this.bounds[i]).value);
  }

  private inside(formula: Expression, point: Vector, elapsed: Expression): Expression {
    const { names, statistics } = this.model;
    return substitute(formula, (name) => {
      if (name === 't') return add(symbol('t'), elapsed);
      if (names.includes(name)) return point[names.indexOf(name)];
      const index = statistics.findIndex((statistic) => statistic.symbol === name);
      if (index < 0) return undefined;
      return range(TREND_TERMS)
        .map((k) =>
          this.scope.read({ from: this.trends, offset: TREND_TERMS * index + k, strides: [0] }),
        )
        .reduceRight((higher, coefficient) => add(coefficient, multiply(elapsed, higher)));
    });
  }
}
