import { COLUMNS, ROWS, type BatchProgram } from './batch-program.js';
import { CACHE_LINE, type PassLayout } from './layout.js';
import { at, elementOf } from './ports.js';
import { DOUBLE_BYTES, type Address } from './routine.js';

/** Numbers in a caller's array, which has waited longer, and in work space that was just used. */
const LARGE_ARRAY = 2 ** 15;
const LARGE_WORK_SPACE = 2 ** 17;

/**
 * WebAssembly cannot prefetch, and a butterfly's many short streams defeat the processor's own
 * guesses. So where a pass's data are likely to be out of cache, each batch starts by reading a
 * word from each cache line that it will read or write in order, which overlaps all the misses.
 */
export function addPrefetch(program: BatchProgram, pass: PassLayout): void {
  const { n, lines, columns, isFirst, isLast } = pass;
  if (lines === 1) return;
  const rowNumbers = n * lines * (pass.isComplex ? 2 : 1);
  if (rowNumbers > (isFirst ? LARGE_ARRAY : LARGE_WORK_SPACE)) {
    const count = pass.isPacked ? (isFirst ? 2 : 1) : ROWS.length;
    const starts = ROWS.slice(0, count).map((base) => ({ base, offset: 0 }));
    addTouches(program, starts, pass.isPacked && !isFirst ? 4 * n : n);
  }
  if (isLast && columns.size > LARGE_ARRAY) {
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
