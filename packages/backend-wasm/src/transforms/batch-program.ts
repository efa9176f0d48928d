import { COMPLEX_BYTES, type Complex } from './complex.js';
import { vectorPort, type Port } from './ports.js';
import { parameter, Routine } from './routine.js';
import type { Tables } from './tables.js';

export type Direction = 'forward' | 'inverse';

/** The parameters of every step: the addresses at which one batch of lines is found. */
export const SCRATCH = parameter(0);
export const COLUMNS = parameter(1);
export const ROWS = [2, 3, 4, 5].map(parameter);
/** The batch's entry in the layout's `liveLines`. */
export const LIVE_LINES = parameter(6);
const STEP_PARAMETERS = 7;

/** Moves each buffer to other cache sets than its neighbour, when lengths are powers of two. */
const BUFFER_GAP_BYTES = 192;

/** The start of the scratch memory, where `settle` writes. */
const RESERVED_BYTES = 64;

/**
 * Makes V8 compute these values now. It otherwise puts off all arithmetic until a store needs it,
 * and keeps the operands in registers meanwhile. One idle store is cheaper than many spills.
 */
export function settle(code: Routine, values: readonly Complex[]): void {
  const vectors = values.flatMap(({ re, im }) => [re, im]);
  code.store(
    { base: SCRATCH, offset: 0 },
    vectors.reduce((a, b) => `(v128.or ${a} ${b})`),
  );
}

/** The steps that transform one batch of lines, and the scratch memory that they need. */
export class BatchProgram {
  /** Each is a function of its own, since engines optimise a function only between its calls. */
  readonly steps: string[] = [];
  scratchBytes = RESERVED_BYTES;

  constructor(readonly tables: Tables) {}

  step(write: (code: Routine) => void): void {
    const code = new Routine(STEP_PARAMETERS);
    write(code);
    this.steps.push(code.toString());
  }

  buffer(length: number): Port {
    const offset = this.scratchBytes;
    this.scratchBytes += length * COMPLEX_BYTES + BUFFER_GAP_BYTES;
    return vectorPort({ base: SCRATCH, offset });
  }
}
