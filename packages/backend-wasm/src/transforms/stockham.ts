import type { BatchProgram } from './batch-program.js';
import { butterfly, storeOrder, type Constants } from './butterfly.js';
import { hold, product } from './complex.js';
import { vectorPort, type Port } from './ports.js';
import { integer, plus, times, type Integer, type Routine, type Vector } from './routine.js';
import { phases, type Tables } from './tables.js';

/** Two scratch sequences, which stages use in turn. */
export type Buffers = readonly [Port, Port];

/**
 * A transform by Stockham's self-sorting stages. It never writes to `buffers[0]` first, so that may
 * be the source. Returns where the result is: in `target`, or without one in a buffer.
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
  let count = 1;
  radices.forEach((radix, index) => {
    const isLast = index === radices.length - 1;
    const output = (isLast ? target : undefined) ?? buffers[(index + 1) % 2];
    addStage(program, { radix, count, span: n / (count * radix), input, output });
    input = output;
    count *= radix;
  });
  return input;
}

/** Splits each of `count` interleaved transforms into `radix` of length `span`. */
interface Stage {
  readonly radix: number;
  readonly count: number;
  readonly span: number;
  readonly input: Port;
  readonly output: Port;
}

/**
 * For j < span and t < count, with w = exp(−2πi/(radix·span)):
 *
 *     output[(j·radix + p)·count + t] = Σ w^((j + q·span)·p) · input[(j + q·span)·count + t]
 *
 * This decimates in frequency, so each twiddle factor is loaded just before its store. V8 issues
 * loads early and arithmetic late; with the factors on the inputs, it runs out of registers.
 */
function addStage(program: BatchProgram, stage: Stage): void {
  const { radix, count, span, input, output } = stage;
  const twiddles = vectorPort(tabulateTwiddles(program.tables, radix, span));

  const writeButterfly = (code: Routine, from: Integer, to: Integer, j?: Integer): void => {
    const legs = Array.from({ length: radix }, (_, leg) =>
      input.load(code, { variable: from, constant: leg * span * count }),
    );
    const results = butterfly(code, constantsIn(code, program.tables), legs);
    for (const leg of storeOrder(radix)) {
      let result = results[leg];
      if (leg > 0 && j !== undefined) {
        const twiddle = twiddles.load(code, { variable: times(j, radix - 1), constant: leg - 1 });
        result = product(hold(code, result), twiddle);
      }
      output.store(code, { variable: to, constant: leg * count }, result);
    }
  };

  program.step((code) => {
    if (count === 1 && span > 1) {
      code.loop(integer(0), integer(span), (j) => writeButterfly(code, j, times(j, radix), j));
      return;
    }
    // At j = 0 all twiddle factors are 1.
    code.loop(integer(0), integer(count), (t) => writeButterfly(code, t, t));
    if (span === 1) return;
    code.loop(integer(1), integer(span), (j) => {
      code.loop(integer(0), integer(count), (t) => {
        writeButterfly(code, plus(times(j, count), t), plus(times(j, radix * count), t), j);
      });
    });
  });
}

/** w^(j·p) for p ≥ 1, in both lanes: V8 addresses a plain load more cheaply than a splat. */
function tabulateTwiddles(tables: Tables, radix: number, span: number): number {
  return tables.shared(`twiddles ${span} ${radix}`, () => {
    const factors = phases(span * (radix - 1), (entry) => {
      const j = Math.floor(entry / (radix - 1));
      const p = 1 + (entry % (radix - 1));
      return (-j * p) / (span * radix);
    });
    return new Float64Array(2 * factors.length).map((_, index) => factors[index >> 1]);
  });
}

/** From memory, since V8 builds a `v128.const` out of integers at each use. */
function constantsIn(code: Routine, tables: Tables): Constants {
  const loaded = new Map<number, Vector>();
  return (value) => {
    const offset = tables.shared(`constant ${value}`, () => [value, value]);
    const vector = loaded.get(value) ?? code.load({ base: integer(0), offset });
    loaded.set(value, vector);
    return vector;
  };
}
