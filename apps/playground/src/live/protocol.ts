import type { Explanation, Frame } from '@nagumo/core';

/** One touch of the brush: at each node, u ← u + weight·(value − u). */
export interface Dab {
  readonly field: string;
  readonly value: number;
  readonly nodes: readonly number[];
  readonly weights: readonly number[];
}

/** All that the page wants of the running simulation since it last asked. */
export interface Order {
  readonly text: string;
  readonly restart: boolean;
  readonly dabs: readonly Dab[];
  /** How far to go on, as a share of the problem's time span. */
  readonly advance: number;
  /** Whether to go on for another span if the end has been reached. */
  readonly passEnd: boolean;
}

export interface Delivery {
  /** The frames that were delivered before belong to another run. */
  readonly restarted: boolean;
  /** The new ones. With two or three axes, only the last holds fields. */
  readonly frames: readonly Frame[];
  /** Given when the problem or the choice of methods has changed. */
  readonly explanation?: Explanation;
  readonly integrator: string;
  readonly warnings: readonly string[];
  readonly notes: readonly string[];
  /** Whether a frame holds the whole state, so that a changed run can go on from it. */
  readonly canGoOn: boolean;
  readonly isAtEnd: boolean;
}
