import type { Dynamics } from '../dynamics.js';
import type { Cubature } from '../formulas/gaussian.js';
import { CENTRE, packed, recordSize } from '../mixture.js';
import { Factor } from './factor.js';
import { diffusionStencil, driftStencil, Stencil } from './stencil.js';

/** The rates that `ratesOf` gives as formulas: dx/dt = E v, and dS/dt = A + Aᵀ + E g·gᵀ. */
export class Rates {
  private readonly factor: Factor;
  private readonly drift: Stencil;
  private readonly diffusion: Stencil;
  private readonly jacobian: Stencil;
  /** A = Σₖ Dₖ·Mₖᵀ + J·(S − M·Mᵀ), and that residual. Both are d × d. */
  private readonly stretch: Float64Array;
  private readonly residual: Float64Array;
  private readonly rates: Float64Array;

  constructor(
    private readonly dynamics: Dynamics,
    private readonly cubature: Cubature,
  ) {
    const d = dynamics.dimension;
    const distances = [cubature.radius, -cubature.radius];
    this.factor = new Factor(dynamics);
    this.drift = driftStencil(dynamics, distances);
    this.diffusion = diffusionStencil(dynamics, distances);
    this.jacobian = new Stencil(dynamics, [], (point, elapsed) =>
      dynamics.polynomialJacobian(point, elapsed).flat(),
    );
    this.stretch = new Float64Array(d * d);
    this.residual = new Float64Array(d * d);
    this.rates = new Float64Array(recordSize(d));
  }

  /** Laid out like the record. The next call overwrites them. */
  of(record: Float64Array, time: number, elapsed: number): Float64Array {
    const { drift, diffusion, jacobian, stretch, rates, cubature } = this;
    const d = this.dynamics.dimension;
    const columns = this.factor.of(record);
    for (const stencil of [drift, diffusion, jacobian])
      stencil.evaluate(record, columns, time, elapsed);
    this.findResidual(record, columns);
    this.findStretch(columns);

    const covariance = CENTRE + d;
    for (let i = 0; i < d; i++) {
      rates[CENTRE + i] = drift.mean(i, cubature);
      for (let j = 0; j <= i; j++) {
        rates[covariance + packed(i, j)] = stretch[i * d + j] + stretch[j * d + i];
      }
    }
    diffusion.places.forEach((place, row) => {
      rates[covariance + place] += diffusion.mean(row, cubature);
    });
    return rates;
  }

  private findResidual(record: Float64Array, columns: Float64Array): void {
    const { residual } = this;
    const d = this.dynamics.dimension;
    for (let i = 0; i < d; i++) {
      for (let j = 0; j <= i; j++) residual[i * d + j] = record[CENTRE + d + packed(i, j)];
      for (let k = 0; k < d; k++) {
        const entry = columns[k * d + i];
        if (entry === 0) continue;
        for (let j = 0; j <= i; j++) residual[i * d + j] -= entry * columns[k * d + j];
      }
      for (let j = 0; j < i; j++) residual[j * d + i] = residual[i * d + j];
    }
  }

  private findStretch(columns: Float64Array): void {
    const { drift, jacobian, stretch, residual } = this;
    const d = this.dynamics.dimension;
    stretch.fill(0);
    for (let i = 0; i < d; i++) {
      for (let k = 0; k < d; k++) {
        const slope = (drift.along(i, k, 0) - drift.along(i, k, 1)) / (2 * this.cubature.radius);
        if (slope === 0) continue;
        for (let j = 0; j < d; j++) stretch[i * d + j] += slope * columns[k * d + j];
      }
    }
    jacobian.places.forEach((place, row) => {
      const [i, k] = [Math.floor(place / d), place % d];
      const entry = jacobian.middle(row);
      for (let j = 0; j < d; j++) stretch[i * d + j] += entry * residual[k * d + j];
    });
  }
}
