import type { Expression } from '@nagumo/core';
import type { Pass, Scope, Source, Writing } from '@nagumo/numerics/internal';
import type { Gaussian } from './formulas/gaussian.js';
import { CENTRE, packed, type Mixture } from './mixture.js';
import { compileInParts } from './parts.js';

/** The particles in one call of a kernel. Few, as each takes its own number of steps. */
export const LANES = 16;

export function range(count: number): number[] {
  return Array.from({ length: count }, (_, index) => index);
}

/** Rows of numbers in the backend's memory, with one lane for each particle that a kernel works on. */
export class Batch {
  readonly values: Float64Array;

  constructor(
    private readonly scope: Scope,
    rows: number,
    readonly width = LANES,
  ) {
    this.values = scope.backend.allocate(rows * width);
  }

  /** `from` may name an argument of the call instead, which must be laid out like this batch. */
  read(row: number, from: Source = this.values): Expression {
    return this.scope.read({ from, offset: row * this.width });
  }

  write(row: number, formula: Expression): Writing {
    return { to: this.values, offset: row * this.width, formula };
  }

  /** The particle in rows that are laid out like a record. */
  gaussian(dimension: number, from?: Source): Gaussian {
    const fields = range(dimension);
    const entry = (i: number, j: number): Expression =>
      this.read(CENTRE + dimension + packed(i, j), from);
    return {
      centre: fields.map((i) => this.read(CENTRE + i, from)),
      covariance: fields.map((i) => fields.map((j) => entry(i, j))),
    };
  }

  load(lane: number, { data, size }: Mixture, particle: number): void {
    const { values, width } = this;
    const start = particle * size;
    for (let row = 0; row < size; row++) values[row * width + lane] = data[start + row];
  }

  store(lane: number, { data, size }: Mixture, particle: number): void {
    const { values, width } = this;
    const start = particle * size;
    for (let row = 0; row < size; row++) data[start + row] = values[row * width + lane];
  }

  compile(writings: readonly Writing[], scalars: readonly string[] = [], lanes = LANES): Pass {
    return compileInParts(this.scope, lanes, writings, scalars);
  }
}
