import { COLUMNS, ROWS, type BatchProgram } from './batch-program.js';
import { ABSENT, CACHE_LINE, type PassLayout } from './layout.js';
import { at, elementOf } from './ports.js';
import { DOUBLE_BYTES, type Address } from './routine.js';

/** A megabyte. On smaller arrays, prefetching costs more than it saves. */
const CACHED_NUMBERS = 2 ** 17;

/**
 * WebAssembly cannot prefetch, and a butterfly's many short streams defeat the processor's own
 * guesses. So on large grids each batch starts by reading a word from each cache line of its rows,
 * and of its coefficients, which overlaps all the misses.
 */
export function addPrefetch(program: BatchProgram, pass: PassLayout): void {
  const { columns, isFirst, isLast } = pass;
  if ((isFirst && isLast) || columns.size <= CACHED_NUMBERS) return;
  const rows = ROWS.filter((_, row) => pass.rowStarts[row] !== ABSENT);
  addTouches(
    program,
    rows.map((base) => ({ base, offset: 0 })),
    pass.rowLength,
  );
  if (isLast) {
    const parts = Array.from({ length: columns.size / columns.partStride }, (_, part) => ({
      base: COLUMNS,
      offset: part * columns.partStride * DOUBLE_BYTES,
    }));
    addTouches(program, parts, columns.batchStride);
  }
}

function addTouches(program: BatchProgram, starts: readonly Address[], length: number): void {
  program.step((code) => {
    code.loop(0, Math.ceil(length / CACHE_LINE), (variable) => {
      for (const start of starts) {
        code.loadInteger(elementOf(code, start, CACHE_LINE * DOUBLE_BYTES, at(variable)));
      }
    });
  });
}
