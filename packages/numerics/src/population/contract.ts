import { defineCapability, type SolverOptions, type Traveller } from '@nagumo/core';

/** Equal bins along one field, given by its index. */
export interface Bins {
  readonly field: number;
  readonly range: readonly [number, number];
  readonly count: number;
}

export interface Moments {
  /** By field, in the order declared. */
  readonly mean: Float64Array;
  /** d × d. */
  readonly covariance: Float64Array;
  /** The value of each of the model's `statistics`. */
  readonly statistics: Float64Array;
  /** Of the means and variances: standard errors if the method samples, or else its estimates. */
  readonly errors?: { readonly mean: Float64Array; readonly variance: Float64Array };
}

/** Members or components of a population, one after the other. */
export interface PopulationParticles {
  readonly weights: Float64Array;
  /** d numbers each. */
  readonly centres: Float64Array;
  /** d × d numbers each, if the particles are Gaussians. */
  readonly covariances?: Float64Array;
  /** Of each of those covariances: d numbers, the greatest first. */
  readonly singularValues?: Float64Array;
}

/**
 * The state of a population, which `step` moves on in pieces of work that are brief enough for a
 * run to be cancelled. It never passes the stop, and reaches it exactly. What it returns is new.
 */
export interface Population extends Traveller {
  /** Unless `correlated`, the covariance need only have its diagonal. */
  moments(correlated: boolean): Moments;
  /** The share of the population in each bin of one or two fields, the first fastest. */
  shares(bins: readonly Bins[]): Float64Array;
  /** At most this many: the heaviest, or a fair sample. */
  particles?(most: number): PopulationParticles;
  /** What the method measures of its present state, such as a count of particles. */
  figures(): Record<string, number>;
  /** Each setting that the method chose itself, by the name of its option. */
  readonly settings: Readonly<Record<string, number | string | boolean>>;
  /** The options to change for a run with half of the error at most, sampling aside. */
  readonly finer?: SolverOptions;
}

/**
 * The distribution of many noisy cells that obey one problem's equations. A provider's cost is its
 * expected time in seconds for moments that are right to about 1% of the standard deviations,
 * times a penalty where it is unlikely to get them.
 */
export const population = defineCapability<Population, unknown>(
  'population',
  'a method for populations',
);
