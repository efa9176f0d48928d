// Where the numbers of a table begin, and what stands above them.
import { NagumoError } from '@nagumo/core';
import { parseDecimal } from '../inputs/decimal.js';
import { delimiterOf, FAILED, hasDecimalCommas, isBlank } from '../inputs/table.js';
import {
  isComment,
  isMeantAsNumber,
  isNumber,
  provesDecimalComma,
  splitCells,
  type Row,
} from '../inputs/table.js';
import type { Column } from './channel.js';
import { isClockTime, clockReader } from './clock-time.js';

export interface Layout {
  readonly delimiter: string;
  readonly decimalCommas: boolean;
  /** The line of the first sample. */
  readonly firstLine: number;
  readonly columns: readonly Column[];
  /** For each column: whether it holds dates or times of day. */
  readonly isClock: readonly boolean[];
  readonly warnings: readonly string[];
}

/** The layout is judged by so many lines. */
const HEAD_LINES = 5000;
const MOST_COLUMNS = 4096;
/** It splits no line. */
const NO_DELIMITER = '\n';

const isValue = (cell: string | undefined): boolean =>
  cell !== undefined && (isMeantAsNumber(cell) || isClockTime(cell));

/** "-0,25" and "1,025" are no pairs of whole numbers, and neither is a row under one heading. */
function isOneColumnWithCommas(lines: readonly string[]): boolean {
  const filled = lines.map((line) => line.trim()).filter(Boolean);
  const first = filled.findIndex((line) => /^[+−-]?\d+,\d/.test(line));
  const body = filled.slice(first).filter((line) => /^[+−-]?\d/.test(line));
  if (first < 0 || !body.every(isNumber)) return false;
  const hasOneHeading = first > 0 && !filled[first - 1].includes(',');
  return hasOneHeading || body.some(provesDecimalComma);
}

function delimiterAmong(lines: readonly string[]): string {
  // The last lines may be a footer, or cut short.
  const delimiter = delimiterOf(lines.slice(0, Math.ceil(0.9 * lines.length)));
  return delimiter === ',' && isOneColumnWithCommas(lines) ? NO_DELIMITER : delimiter;
}

/** The columns that hold a value in most rows of the later half, where no title reaches. */
function numericColumns(rows: readonly Row[]): number[] {
  const later = rows.slice(rows.length >> 1);
  const width = Math.max(0, ...later.map(({ cells }) => cells.length));
  return Array.from({ length: width }, (_, k) => k).filter(
    (k) => 2 * later.filter(({ cells }) => isValue(cells[k])).length > later.length,
  );
}

const isMissing = (cell: string): boolean => cell === '' || FAILED.test(cell);

const holdsNumbers = ({ cells }: Row, numeric: readonly number[]): boolean =>
  numeric.some((k) => isValue(cells[k]));

/**
 * Whether a row belongs with the data, even if a cell such as "ca. 3" will prove unreadable.
 * "Sample rate,1000" does not, nor does the ",0,1" above a data frame without names.
 */
function looksLikeData(row: Row, numeric: readonly number[]): boolean {
  const { cells } = row;
  const numbersColumns =
    cells.length > 1 && cells.every((cell, k) => cell === (k === 0 ? '' : String(k - 1)));
  const fits = (cell: string | undefined): boolean =>
    cell !== undefined && (isValue(cell) || isMissing(cell) || /\p{Nd}/u.test(cell));
  return !numbersColumns && holdsNumbers(row, numeric) && numeric.every((k) => fits(cells[k]));
}

/** Numbers that headings follow at once are part of the title. */
function firstDataRow(rows: readonly Row[], numeric: readonly number[]): number {
  const isText = (row: Row): boolean => !holdsNumbers(row, numeric) && !row.cells.every(isMissing);
  return rows.findIndex(
    (row, index) => looksLikeData(row, numeric) && !rows.slice(index + 1, index + 3).some(isText),
  );
}

/** The last rows above the data, names and units, as far as they span the table. */
function headingRows(above: readonly Row[], numeric: readonly number[]): Row[] {
  const spansTable = ({ cells }: Row): boolean =>
    numeric.slice(-1).every((k) => Boolean(cells[k]) && !isValue(cells[k])) &&
    !cells.slice(numeric[numeric.length - 1] + 1).some(isValue);
  const last = above.slice(-2);
  const isUnits = last.at(-1)?.cells.every((cell) => /^[([]?[^\s\d]{0,7}[)\]]?$/.test(cell));
  const mayHaveTwo = isUnits && (numeric.length > 1 || !/\s/.test(last[0].cells[0]));
  return last.slice(mayHaveTwo ? 0 : -1).filter(spansTable);
}

export function layoutOf(path: string, head: readonly string[]): Layout {
  const lines = head.slice(0, HEAD_LINES);
  const delimiter = delimiterAmong(lines.map((line) => (isComment(line) ? '' : line)));
  const rowAt = (content: string, index: number): Row => ({
    line: index + 1,
    cells: splitCells(content, delimiter),
  });
  const rows = lines.map(rowAt).filter((row) => !isBlank(row) && !isComment(lines[row.line - 1]));
  if (rows.some(({ cells }) => cells.length > MOST_COLUMNS)) {
    const remedy = 'Save the recording with one sample in each row.';
    throw new NagumoError('input', `${path} has more than ${MOST_COLUMNS} columns.`, { remedy });
  }
  const numeric = numericColumns(rows);
  const first = firstDataRow(rows, numeric);
  if (first < 0) {
    const remedy = 'A recording is a table with a sample in each row, a WAV file or a .npy array.';
    throw new NagumoError('input', `${path} holds no columns of numbers.`, { remedy });
  }
  const body = rows.slice(first);
  // NumPy writes its headings as a comment.
  const above = lines
    .slice(0, body[0].line - 1)
    .map((line, index) => rowAt(line.replace(/^#\s*/, ''), index))
    .filter((row) => !isBlank(row));
  const headings = headingRows(above, numeric);

  const width = numeric[numeric.length - 1] + 1;
  const isClock = Array.from({ length: width }, (_, k) => isClockTime(body[0].cells[k]));
  const columns = isClock.map((holdsClockTimes, k): Column => {
    const read = holdsClockTimes
      ? clockReader()
      : (cell: string) => parseDecimal(cell.replace(',', '.'));
    return {
      headings: headings.map(({ cells }) => cells[k]).filter(Boolean),
      values: numeric.includes(k) ? body.map(({ cells }) => read(cells[k] ?? '') ?? NaN) : [],
    };
  });
  const decimalCommas =
    delimiter === NO_DELIMITER ||
    (body.some(({ cells }) => numeric.some((k) => cells.at(k)?.includes(','))) &&
      hasDecimalCommas(body, delimiter));
  const firstLine = body[0].line;
  const warnings = rows
    .slice(0, first)
    .filter(({ cells }) => numeric.every((k) => isValue(cells[k])))
    .slice(0, 1)
    .map(
      ({ line }) =>
        `${path} has numbers in line ${line}, but text follows, so the samples start in line ${firstLine}.`,
    );
  return { delimiter, decimalCommas, firstLine, columns, isClock, warnings };
}
