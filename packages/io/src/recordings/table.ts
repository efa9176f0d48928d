import { NagumoError } from '@nagumo/core';
import { excerpt, remedyForMisspelt } from '../inputs/decimal.js';
import { FAILED, isBlank, isComment, isNumber, readCell } from '../inputs/table.js';
import { splitCells, type Row } from '../inputs/table.js';
import { chooseColumns, type Channel } from './channel.js';
import { clockReader } from './clock-time.js';
import { linePieces, type OpenFile } from './file-pieces.js';
import { checkLength, checkTable } from './limits.js';
import { layoutOf, type Layout } from './table-layout.js';

const CHUNK = 2 ** 16;

/** A column whose length is not known in advance. */
class Collector {
  length = 0;
  private readonly chunks: Float64Array[] = [];

  add(value: number): void {
    if (this.length % CHUNK === 0) this.chunks.push(new Float64Array(CHUNK));
    this.chunks[this.chunks.length - 1][this.length++ % CHUNK] = value;
  }

  take(): Float64Array {
    const all = new Float64Array(this.chunks.length * CHUNK);
    this.chunks.splice(0).forEach((chunk, index) => all.set(chunk, index * CHUNK));
    return all.subarray(0, this.length);
  }
}

function cellReader(path: string, layout: Layout, column: number): (row: Row) => number {
  const readClock = layout.isClock[column] ? clockReader() : undefined;
  return (row) => {
    const cell = row.cells.at(column) ?? '';
    if (cell === '') return NaN;
    const plain = readClock ? readClock(cell) : layout.decimalCommas ? NaN : Number(cell);
    if (plain !== undefined && Number.isFinite(plain)) return plain;
    if (FAILED.test(cell)) return NaN;
    if (!readClock && isNumber(cell)) return readCell(path, row, column, layout.decimalCommas);
    const kind = readClock ? 'time' : 'number';
    const reason = `${path}, line ${row.line}, column ${column + 1}: ${excerpt(cell)} is not a ${kind}.`;
    const remedy = remedyForMisspelt(cell) ?? 'Correct it, or end the file before it.';
    throw new NagumoError('input', reason, { remedy });
  };
}

export function readTableChannel(file: OpenFile, wanted: string | number | undefined): Channel {
  const { path } = file;
  checkTable(file);
  const [head = []] = linePieces(file, []);
  const layout = layoutOf(path, head);
  const { signal, clock, ...choice } = chooseColumns(path, layout.columns, wanted);
  const warnings = [...layout.warnings, ...choice.warnings];
  const readSample = cellReader(path, layout, signal);
  const readStamp = clock === undefined ? undefined : cellReader(path, layout, clock);
  const [samples, stamps] = [new Collector(), new Collector()];
  /** The samples at which the count of lines jumps, as it does over a comment. */
  const anchors: { index: number; line: number }[] = [];
  /** A row of text is a fault if samples follow it, and otherwise the start of a footer. */
  let footer: { error: NagumoError; line: number } | undefined;
  let lastLine = -1;

  function add(row: Row): void {
    let sample: number;
    let stamp: number | undefined;
    try {
      sample = readSample(row);
      stamp = readStamp?.(row);
    } catch (error) {
      if (!(error instanceof NagumoError)) throw error;
      footer ??= { error, line: row.line };
      return;
    }
    if (footer && Number.isNaN(sample)) return;
    if (footer) throw footer.error;
    if (row.line !== lastLine + 1) anchors.push({ index: samples.length, line: row.line });
    lastLine = row.line;
    samples.add(sample);
    if (stamp !== undefined) stamps.add(stamp);
  }

  let line = 0;
  for (const piece of linePieces(file, warnings)) {
    checkLength(path, line + piece.length, 'lines');
    for (const content of piece) {
      if (++line < layout.firstLine || isComment(content)) continue;
      const row = { line, cells: splitCells(content, layout.delimiter) };
      // In a single column, a blank line is a missing sample.
      if (layout.columns.length === 1 || !isBlank(row)) add(row);
    }
  }
  if (footer) {
    warnings.push(`The samples end before line ${footer.line}. ${footer.error.reason}`);
  }
  return {
    ...choice,
    samples: samples.take(),
    stamps: readStamp && stamps.take(),
    timeUnit: clock !== undefined && layout.isClock[clock] ? 's' : choice.timeUnit,
    placeOf(index) {
      const anchor = anchors.findLast((candidate) => candidate.index <= index) ?? anchors[0];
      return `line ${anchor.line + index - anchor.index}`;
    },
    warnings,
  };
}
