/** One measured signal, evenly sampled and without gaps. */
export interface Recording {
  readonly samples: Float64Array;
  /** Samples per unit of time. */
  readonly rate: number;
  /** The time of the first sample; 0 unless given. */
  readonly start?: number;
}
