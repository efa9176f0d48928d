import type { FitMethod } from './options.js';
import type { Balance } from './review/balance.js';

export interface Estimate {
  readonly value: number;
  /** One standard error. It is infinite if other parameters can make up for any change. */
  readonly error: number;
}

export interface Graph {
  readonly x: Float64Array;
  readonly y: Float64Array;
}

export interface Comparison {
  readonly measured: Graph;
  readonly fitted: Graph;
}

/** What a picture of the fit needs. */
export interface Evidence {
  /** The fitted values against time, as the least and the greatest in short stretches. */
  readonly history: { readonly least: Graph; readonly most: Graph };
  /** One-sided power per unit of frequency, near the mode. */
  readonly spectrum?: Graph;
  /** The histogram, and the model's stationary density without the blur. */
  readonly density: Comparison;
  /** D¹ and D² against the fitted variable, at each lag. */
  readonly drift: readonly Comparison[];
  readonly diffusion: readonly Comparison[];
}

/** Times and frequencies are in the recording's units. */
export interface Identification {
  /** Cycles per unit of time. A direct fit has neither this nor a band. */
  readonly frequency?: number;
  readonly band?: readonly [number, number];
  /** By default `growth`, `saturation` and `noise`. */
  readonly parameters: Readonly<Record<string, Estimate>>;
  readonly model: { readonly variable: string; readonly drift: string; readonly diffusion: string };
  readonly method: FitMethod;
  /** How often the search solved the model. */
  readonly evaluations: number;
  readonly lags: readonly number[];
  /** The variance that measurement noise added to the values, less what the filter took. */
  readonly blur: number;
  /** Of the envelope, or in a direct fit of the signal. */
  readonly amplitude: {
    readonly mean: number;
    readonly spread: number;
    readonly correlationTime: number;
  };
  /** For the default model. */
  readonly balance?: Balance;
  readonly warnings: readonly string[];
  readonly evidence: Evidence;
}

/** A stretch of the record, with its fit or the reason why it has none. */
export type WindowResult = { readonly from: number; readonly to: number } & (
  { readonly fit: Identification } | { readonly failure: string }
);
