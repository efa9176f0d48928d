import type { Expression } from '@nagumo/core';
import { isConstant, symbol } from '@nagumo/equations';
import type { Pass } from '@nagumo/numerics/internal';
import { Batch, range } from '../batch.js';
import type { Dynamics } from '../dynamics.js';
import type { Cubature, Vector } from '../formulas/gaussian.js';
import { CENTRE, packed } from '../mixture.js';

const ELAPSED = '#elapsed';

type Formulas = (point: Vector, elapsed: Expression, variances: Vector) => Vector;

/** Formulas at one particle's centre x and at x + r·Mₖ, for some distances r. Each point is a lane. */
export class Stencil {
  /** The places of the formulas that are not 0. Each has a row of values. */
  readonly places: readonly number[];
  private readonly points: Batch;
  private readonly results: Batch;
  private readonly variances: Float64Array;
  private readonly elapsed = new Float64Array(1);
  private readonly pass: Pass;
  private readonly dimension: number;

  constructor(
    { scope, dimension }: Dynamics,
    private readonly distances: readonly number[],
    formulasAt: Formulas,
    { keepsZeros = false } = {},
  ) {
    const lanes = 1 + distances.length * dimension;
    const fields = range(dimension);
    this.dimension = dimension;
    this.points = new Batch(scope, dimension, lanes);
    this.variances = scope.backend.allocate(dimension);
    const formulas = formulasAt(
      fields.map((i) => this.points.read(i)),
      symbol(ELAPSED),
      fields.map((offset) => scope.read({ from: this.variances, offset, strides: [0] })),
    );
    this.places = range(formulas.length).filter((k) => keepsZeros || !isConstant(formulas[k], 0));
    this.results = new Batch(scope, Math.max(1, this.places.length), lanes);
    const writings = this.places.map((place, row) => this.results.write(row, formulas[place]));
    this.pass = writings.length > 0 ? this.results.compile(writings, [ELAPSED], lanes) : () => {};
  }

  evaluate(record: Float64Array, columns: Float64Array, time: number, elapsed = 0): void {
    const { dimension: d, distances } = this;
    const { values, width } = this.points;
    for (let i = 0; i < d; i++) {
      const x = record[CENTRE + i];
      let lane = i * width;
      values[lane++] = x;
      for (const distance of distances) {
        for (let k = 0; k < d; k++) values[lane++] = x + distance * columns[k * d + i];
      }
      this.variances[i] = record[CENTRE + d + packed(i, i)];
    }
    this.elapsed[0] = elapsed;
    this.pass(time, values, undefined, this.elapsed);
  }

  middle(row: number): number {
    return this.results.values[row * this.results.width];
  }

  /** The value at the distance of this index along a column. */
  along(row: number, column: number, index: number): number {
    return this.results.values[row * this.results.width + 1 + index * this.dimension + column];
  }

  /** The mean over the particle, if the distances are ± the cubature's radius. Without any, the middle. */
  mean(row: number, { weight }: Cubature): number {
    const { values, width } = this.results;
    const middle = this.middle(row);
    let bends = 0;
    for (let lane = 1; lane < width; lane++) bends += values[row * width + lane] - middle;
    return middle + weight * bends;
  }
}

export function driftStencil(dynamics: Dynamics, distances: readonly number[]): Stencil {
  const drift: Formulas = (point, elapsed, variances) => dynamics.drift(point, variances, elapsed);
  return new Stencil(dynamics, distances, drift, { keepsZeros: true });
}

/** Of the lower triangle of g·gᵀ. Noise that is the same everywhere is taken at the centre alone. */
export function diffusionStencil(dynamics: Dynamics, distances: readonly number[]): Stencil {
  const varies = dynamics.unevenFields.length > 0;
  return new Stencil(dynamics, varies ? distances : [], (point, elapsed) =>
    dynamics.diffusion(point, elapsed),
  );
}
