// What the pictures need of a population's frame.
import type { Range } from '../figure/scale.js';
import type { Picture } from '../run/view.js';

type ByName = Readonly<Record<string, number>>;

/** At the centres of equal bins, the first field fastest. */
export interface DrawnMarginal {
  readonly fields: readonly string[];
  readonly ranges: readonly Range[];
  readonly shape: readonly number[];
  readonly density: Float64Array;
}

export interface DrawnFrame {
  readonly time: number;
  readonly mean: ByName;
  readonly variance: ByName;
  readonly statistics: ByName;
  /** Of these, a `mass` that strays from 1 is drawn. */
  readonly figures?: ByName;
  readonly marginals: readonly DrawnMarginal[];
  readonly particles?: {
    readonly weights: Float64Array;
    readonly centres: Float64Array;
    readonly covariances?: Float64Array;
  };
}

export interface PopulationView {
  add(frame: DrawnFrame): void;
  draw(): Picture[];
}

/** The centres of a marginal's bins along one of its fields. */
export function centresOf({ ranges, shape }: DrawnMarginal, axis: number): number[] {
  const [low, high] = ranges[axis];
  return Array.from(
    { length: shape[axis] },
    (_, bin) => low + ((high - low) * (bin + 0.5)) / shape[axis],
  );
}
