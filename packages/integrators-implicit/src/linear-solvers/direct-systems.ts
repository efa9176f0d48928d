import type { ShiftedSystems } from './capability.js';

/** One system (I − hγJ)x = b, solved by elimination. */
export interface DirectSystem {
  factor(h: number): boolean;
  solve(b: Float64Array, x: Float64Array): boolean;
}

export function directSystems(systems: readonly DirectSystem[]): ShiftedSystems {
  return {
    factor(h) {
      for (let i = 0; i < systems.length; i++) if (!systems[i].factor(h)) return false;
      return true;
    },
    solve: (index, b, x) => systems[index].solve(b, x),
  };
}
