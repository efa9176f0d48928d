import type { BatchProgram } from './batch-program.js';
import { butterfly, storeOrder, type Constants } from './butterfly.js';
import { hold, product, type Complex } from './complex.js';
import { vectorPort, type Port } from './ports.js';
import { radicesAlong } from './radices.js';
import { integer, interleave, plus, times } from './routine.js';
import type { Integer, Routine, Vector } from './routine.js';
import { phases, type Tables } from './tables.js';

/** Two scratch sequences, which stages use in turn. The first may be the source. */
export type Buffers = readonly [Port, Port];

/**
 * A transform in each lane, by Stockham's self-sorting stages. Returns where the result is: in
 * `target`, or without one in a buffer.
 */
export function stockham(
  program: BatchProgram,
  radices: readonly number[],
  buffers: Buffers,
  source: Port,
  target?: Port,
): Port {
  return addStages(program, radices, 1, buffers, source, target);
}

/**
 * Likewise for one transform whose samples 2i and 2i + 1 are the lanes of element i, in the source
 * and in the result. `radicesAlong` tells which lengths are possible.
 */
export function stockhamAlong(
  program: BatchProgram,
  n: number,
  [first, second]: Buffers,
  source: Port,
  target?: Port,
): Port {
  const [radix, ...rest] = radicesAlong(n) ?? [];
  addCrossingStage(program, radix, n / radix, source, second);
  return addStages(program, rest, radix / 2, [second, first], second, target);
}

function addStages(
  program: BatchProgram,
  radices: readonly number[],
  firstCount: number,
  buffers: Buffers,
  source: Port,
  target?: Port,
): Port {
  let input = source;
  let count = firstCount;
  let span = radices.reduce((length, radix) => length * radix);
  radices.forEach((radix, index) => {
    span /= radix;
    const isLast = index === radices.length - 1;
    const output = (isLast ? target : undefined) ?? buffers[(index + 1) % 2];
    addStage(program, { radix, count, span, input, output });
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
function addStage(program: BatchProgram, { radix, count, span, input, output }: Stage): void {
  const twiddle = tabulateTwiddles(program.tables, radix, span, 'same');
  const writeButterfly = (code: Routine, from: Integer, to: Integer, j?: Integer): void => {
    const results = loadButterfly(code, program.tables, input, from, radix, span * count);
    for (const leg of storeOrder(radix)) {
      const result = j === undefined ? results[leg] : twiddle(code, results[leg], j, leg);
      output.store(code, { variable: to, constant: leg * count }, result);
    }
  };

  program.step((code) => {
    if (count === 1 && span > 1) {
      code.loop(0, span, (j) => writeButterfly(code, j, times(j, radix), j));
      return;
    }
    // At j = 0 all twiddle factors are 1.
    code.loop(0, count, (t) => writeButterfly(code, t, t));
    code.loop(1, span, (j) => {
      code.loop(0, count, (t) => {
        writeButterfly(code, plus(times(j, count), t), plus(times(j, radix * count), t), j);
      });
    });
  });
}

/**
 * The same sums for count = 1, taking j and j + 1 together. It exchanges lanes among its outputs,
 * after which the two lanes of an element belong to different transforms, as other stages need.
 */
function addCrossingStage(
  program: BatchProgram,
  radix: number,
  span: number,
  input: Port,
  output: Port,
): void {
  const twiddle = tabulateTwiddles(program.tables, radix, span, 'consecutive');
  program.step((code) => {
    code.loop(0, span / 2, (i) => {
      const results = loadButterfly(code, program.tables, input, i, radix, span / 2);
      for (let leg = 0; leg < radix; leg += 2) {
        const [even, odd] = [leg, leg + 1].map((p) => hold(code, twiddle(code, results[p], i, p)));
        for (const lane of [0, 1] as const) {
          const place = { variable: times(i, radix), constant: (lane * radix + leg) / 2 };
          const re = interleave(even.re, odd.re, lane);
          output.store(code, place, { re, im: interleave(even.im, odd.im, lane) });
        }
      }
    });
  });
}

function loadButterfly(
  code: Routine,
  tables: Tables,
  input: Port,
  first: Integer,
  radix: number,
  spacing: number,
): Complex[] {
  const legs = Array.from({ length: radix }, (_, leg) =>
    input.load(code, { variable: first, constant: leg * spacing }),
  );
  return butterfly(code, constantsIn(code, tables), legs);
}

/** Code for z·w^(j·p), with the j of that row of the table. */
type Twiddle = (code: Routine, z: Complex, row: Integer, p: number) => Complex;

/** Whole vectors even where the lanes are the same: V8 addresses them more cheaply than splats. */
function tabulateTwiddles(
  tables: Tables,
  radix: number,
  span: number,
  lanes: 'same' | 'consecutive',
): Twiddle {
  const table = tables.shared(`twiddles ${radix} ${span} ${lanes}`, () => {
    const roots = phases(radix * span, (power) => -power / (radix * span));
    const rows = lanes === 'same' ? span : span / 2;
    return new Float64Array(rows * (radix - 1) * 4).map((_, index) => {
      const [lane, part, entry] = [index % 2, (index >> 1) % 2, index >> 2];
      const row = Math.floor(entry / (radix - 1));
      const j = lanes === 'same' ? row : 2 * row + lane;
      const p = 1 + (entry % (radix - 1));
      return roots[2 * j * p + part];
    });
  });
  return (code, z, row, p) => {
    if (p === 0) return z;
    const entry = { variable: times(row, radix - 1), constant: p - 1 };
    return product(hold(code, z), vectorPort(table).load(code, entry));
  };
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
