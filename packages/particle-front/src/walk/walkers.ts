/** The entries of a state before the positions: the count, and the number of steps taken. */
const COUNTERS = 2;

export const stateLength = (capacity: number): number => COUNTERS + 2 * capacity;

/** Particles of the gradient, in order of position. Their masses start with the sum 1. */
export class Walkers {
  readonly positions: Float64Array;
  readonly masses: Float64Array;

  /** They are a view of the state. */
  constructor(readonly state: Float64Array) {
    const capacity = (state.length - COUNTERS) / 2;
    this.positions = state.subarray(COUNTERS, COUNTERS + capacity);
    this.masses = state.subarray(COUNTERS + capacity);
  }

  get count(): number {
    return this.state[0];
  }

  set count(count: number) {
    this.state[0] = count;
  }

  /** It selects the random numbers of the next step, so that a run can go on from any state. */
  get stepsTaken(): number {
    return this.state[1];
  }

  set stepsTaken(steps: number) {
    this.state[1] = steps;
  }
}
