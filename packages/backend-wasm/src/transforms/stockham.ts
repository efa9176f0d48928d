import type { BatchProgram } from './batch-program.js';
import { butterfly } from './butterfly.js';
import { hold, product } from './complex.js';
import { elementOf, loadFactor, type Port } from './ports.js';
import { DOUBLE_BYTES, integer, plus, times, type Integer, type Routine } from './routine.js';
import { phases } from './tables.js';

/** Two scratch sequences, which stages use in turn. */
export type Buffers = readonly [Port, Port];

const FACTOR_BYTES = 2 * DOUBLE_BYTES;

/**
 * A transform by Stockham's self-sorting stages, decimating in time. It never writes to
 * `buffers[0]` first, so that may be the source. Returns where the result is: in `target`, or
 * without one in a buffer.
 */
export function stockham(
  program: BatchProgram,
  radices: readonly number[],
  buffers: Buffers,
  source: Port,
  target?: Port,
): Port {
  const n = radices.reduce((length, radix) => length * radix);
  let input = source;
  let merged = 1;
  radices.forEach((radix, index) => {
    const isLast = index === radices.length - 1;
    const output = (isLast ? target : undefined) ?? buffers[(index + 1) % 2];
    addStage(program, { radix, merged, pending: n / (merged * radix), input, output });
    input = output;
    merged *= radix;
  });
  return input;
}

/** Merges transforms of length `merged`, `radix` at a time, into `pending` longer ones. */
interface Stage {
  readonly radix: number;
  readonly merged: number;
  readonly pending: number;
  readonly input: Port;
  readonly output: Port;
}

/**
 * For frequency f < merged and transform t < pending, with w = exp(−2πi/(merged·radix)):
 *
 *     output[(f + p·merged)·pending + t] = Σ w^((f + p·merged)·q) · input[(f·radix + q)·pending + t]
 */
function addStage(program: BatchProgram, stage: Stage): void {
  const { radix, merged, pending, input, output } = stage;
  const { tables } = program;
  const twiddles = tables.shared(`twiddles ${merged} ${radix}`, () =>
    phases(merged * (radix - 1), (entry) => {
      const frequency = Math.floor(entry / (radix - 1));
      const leg = 1 + (entry % (radix - 1));
      return (-frequency * leg) / (merged * radix);
    }),
  );

  const writeButterfly = (code: Routine, from: Integer, to: Integer, frequency?: Integer): void => {
    const legs = Array.from({ length: radix }, (_, leg) => {
      const z = input.load(code, { variable: from, constant: leg * pending });
      if (leg === 0 || frequency === undefined) return z;
      const entry = { variable: times(frequency, radix - 1), constant: leg - 1 };
      const twiddle = loadFactor(code, elementOf(code, twiddles, FACTOR_BYTES, entry));
      return hold(code, product(z, twiddle));
    });
    const loaded = new Map<number, string>();
    const constant = (value: number): string => {
      const offset = tables.shared(`constant ${value}`, () => [value]);
      const vector = loaded.get(value) ?? code.loadSplat({ base: integer(0), offset });
      loaded.set(value, vector);
      return vector;
    };
    butterfly(code, constant, legs).forEach((z, leg) => {
      output.store(code, { variable: to, constant: leg * merged * pending }, z);
    });
  };

  program.step((code) => {
    if (pending === 1 && merged > 1) {
      code.loop(integer(0), integer(merged), (f) => writeButterfly(code, times(f, radix), f, f));
      return;
    }
    // Frequency 0 has no twiddle factors.
    code.loop(integer(0), integer(pending), (t) => writeButterfly(code, t, t));
    if (merged === 1) return;
    code.loop(integer(1), integer(merged), (f) => {
      code.loop(integer(0), integer(pending), (t) => {
        writeButterfly(code, plus(times(f, radix * pending), t), plus(times(f, pending), t), f);
      });
    });
  });
}
