import type { SparseLineMap } from '@nagumo/core';
import { advance, BYTES, each, plus, type PanelRoutine } from './panel.js';

/** A term is stored as its weight, its source's offset in the panel, and whether it ends its sum. */
const TERM_BYTES = 16;
const OFFSET_BYTES = 4;

/** The terms of all sums, followed by the offset of each output. */
function packTerms({ sums, outputs }: SparseLineMap, valueBytes: number): [Float64Array, number] {
  const count = sums.reduce((total, terms) => total + terms.length, 0);
  const table = new Float64Array(2 * count + Math.ceil(outputs.length / 2));
  const words = new Int32Array(table.buffer);
  let at = 0;
  for (const terms of sums) {
    for (const { source, weight } of terms) {
      table[2 * at] = weight;
      words[4 * at++ + 2] = source * valueBytes;
    }
    words[4 * at - 1] = 1;
  }
  outputs.forEach((value, row) => (words[4 * count + row] = value * valueBytes));
  return [table, count * TERM_BYTES];
}

/** Takes each sum in all lines of the panel at once, which hides the latency of a recurrence. */
export function sparseRoutine(map: SparseLineMap, lines: number): PanelRoutine {
  const { columns, sums, outputs } = map;
  const lanes = lines <= 2 ? 2 : 8;
  const [table, termBytes] = packTerms(map, lanes * BYTES);
  const overVectors = (text: (sum: string, offset: number) => string): string =>
    each(lanes / 2, (vector) => text(`$sum${vector}`, 2 * vector * BYTES));

  const addTerm = `
    (local.set $weight (v128.load64_splat (local.get $table)))
    (local.set $source (i32.add (local.get $panel) (i32.load offset=8 (local.get $table))))
    ${overVectors((sum, offset) => {
      const term = `(f64x2.mul (local.get $weight) (v128.load offset=${offset} (local.get $source)))`;
      return `(local.set ${sum} (f64x2.add (local.get ${sum}) ${term}))`;
    })}
    (local.set $last (i32.load offset=12 (local.get $table)))
    ${advance('$table', TERM_BYTES)}`;
  const allSums = `
    (local.set $target ${plus('$panel', columns * lanes * BYTES)})
    (local.set $end ${plus('$table', termBytes)})
    (loop $sums
      ${overVectors((sum) => `(local.set ${sum} (v128.const f64x2 0 0))`)}
      (loop $terms ${addTerm} (br_if $terms (i32.eqz (local.get $last))))
      ${overVectors((sum, offset) => `(v128.store offset=${offset} (local.get $target) (local.get ${sum}))`)}
      ${advance('$target', lanes * BYTES)}
      (br_if $sums (i32.lt_u (local.get $table) (local.get $end))))`;
  const outputEntry = `(i32.add (local.get $table) (i32.mul (local.get $i) (i32.const ${OFFSET_BYTES})))`;

  return {
    rows: outputs.length,
    lanes,
    workLength: (columns + sums.length) * lanes,
    terms: termBytes / TERM_BYTES,
    table,
    code: `
      (local $source i32) (local $target i32) (local $end i32) (local $last i32) (local $weight v128)
      ${overVectors((sum) => `(local ${sum} v128)`)}
      ${sums.length > 0 ? allSums : ''}`,
    resultAddress: `(i32.add (local.get $panel) (i32.load offset=${termBytes} ${outputEntry}))`,
    resultStep: BYTES,
  };
}
