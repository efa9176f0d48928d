import type { DenseLineMap } from '@nagumo/core';
import { advance, BYTES, each, plus, repeat, type PanelRoutine } from './panel.js';

/** A tile of 8 rows by 2 lines stays in eight of the sixteen vector registers. */
const TILE_ROWS = 8;
const TILE_VECTORS = TILE_ROWS / 2;

/** Strips of `TILE_ROWS` rows, each stored column by column, and padded with zeros. */
function packStrips({ rows, columns, entries }: DenseLineMap, paddedRows: number): Float64Array {
  const strips = new Float64Array(paddedRows * columns);
  for (let i = 0; i < rows; i++) {
    const start = (i - (i % TILE_ROWS)) * columns + (i % TILE_ROWS);
    for (let j = 0; j < columns; j++) strips[start + j * TILE_ROWS] = entries[i * columns + j];
  }
  return strips;
}

/** Each strip of the matrix meets all lines of the panel while it is in the first cache. */
export function denseRoutine(map: DenseLineMap, lines: number): PanelRoutine {
  const { rows, columns } = map;
  const [lanes, tileLines] = lines === 1 ? [1, 1] : [8, 2];
  const paddedRows = TILE_ROWS * Math.ceil(rows / TILE_ROWS);
  const resultOffset = columns * lanes * BYTES;
  const resultStep = paddedRows * BYTES;
  const overTile = (text: (sum: string, line: number, vector: number) => string): string =>
    each(tileLines, (line) => each(TILE_VECTORS, (v) => text(`$sum${line}_${v}`, line, v)));

  const addProducts = (vector: number): string => `
    (local.set $entries (v128.load offset=${2 * vector * BYTES} (local.get $column)))
    ${each(tileLines, (line) => {
      const sum = `$sum${line}_${vector}`;
      const term = `(f64x2.mul (local.get $entries) (local.get $value${line}))`;
      return `(local.set ${sum} (f64x2.add (local.get ${sum}) ${term}))`;
    })}`;
  const addColumn = `
    ${each(tileLines, (line) => `(local.set $value${line} (v128.load64_splat offset=${line * BYTES} (local.get $values)))`)}
    ${each(TILE_VECTORS, addProducts)}
    ${advance('$column', TILE_ROWS * BYTES)} ${advance('$values', lanes * BYTES)}`;
  const tile = `
    ${overTile((sum) => `(local.set ${sum} (v128.const f64x2 0 0))`)}
    (local.set $column (local.get $table))
    (local.set $values (i32.add (local.get $panel) (i32.mul (local.get $lane) (i32.const ${BYTES}))))
    ${repeat('$j', 1, `(i32.const ${columns})`, addColumn)}
    (local.set $values (i32.add (local.get $result) (i32.mul (local.get $lane) (i32.const ${resultStep}))))
    ${overTile((sum, line, v) => `(v128.store offset=${line * resultStep + 2 * v * BYTES} (local.get $values) (local.get ${sum}))`)}`;
  const strip = `
    ${repeat('$lane', tileLines, '(local.get $filled)', tile)}
    ${advance('$table', TILE_ROWS * columns * BYTES)} ${advance('$result', TILE_ROWS * BYTES)}`;

  return {
    rows,
    lanes,
    workLength: (columns + paddedRows) * lanes,
    terms: rows * columns,
    table: packStrips(map, paddedRows),
    code: `
      (local $row i32) (local $lane i32) (local $j i32)
      (local $column i32) (local $values i32) (local $result i32) (local $entries v128)
      ${each(tileLines, (line) => `(local $value${line} v128)`)}
      ${overTile((sum) => `(local ${sum} v128)`)}
      (local.set $result ${plus('$panel', resultOffset)})
      ${repeat('$row', TILE_ROWS, `(i32.const ${rows})`, strip)}`,
    resultAddress: `(i32.add ${plus('$panel', resultOffset)} (i32.mul (local.get $i) (i32.const ${BYTES})))`,
    resultStep,
  };
}
