// Tables of numbers, as spreadsheets, NumPy and pandas save them.
import { NagumoError, suggestName, type DataArray, type DataSelection } from '@nagumo/core';
import Papa from 'papaparse';
import { excerpt, parseDecimal, plainNumbers, remedyForMisspelt } from './decimal.js';
import { checkCells, checkShape, splitLines } from './limits.js';

export interface Row {
  readonly line: number;
  readonly cells: string[];
}

const MISSING = /^(|nan|na|n\/a|#n\/a)$/i;
/** Cells that stand where a number should, so they are no heading. */
export const FAILED = /^([+-]?inf(inity)?|nan|na|n\/a|#.*)$/i;
/** 1,234 may be a decimal or a whole number in groups. */
const GROUPED = /^[+-]?[1-9]\d{0,2},\d{3}$/;

export const isNumber = (cell: string): boolean =>
  parseDecimal(cell.replace(',', '.')) !== undefined;
/** Such a cell is no heading, even if it is then refused. */
export const isMeantAsNumber = (cell: string): boolean =>
  isNumber(cell) || remedyForMisspelt(cell) !== undefined;
export const isBlank = ({ cells }: Row): boolean => cells.every((cell) => cell === '');

/** By the last line with digits, as titles and notes may hold any sign. A space stands for any run of them. */
export function delimiterOf(lines: readonly string[]): string {
  const declared = /^"?sep=(.)"?$/i.exec(lines[0]);
  if (declared) return declared[1];
  const last = lines.findLast((line) => /\d/.test(line)) ?? '';
  const unquoted = plainNumbers(last)
    .replace(/"[^"]*"/g, '0')
    .trim();
  // In "0,5 1,25" the commas can only be decimal signs.
  const words = unquoted.split(/ +/, 100);
  const areNumbers = words.every((word) => isNumber(word) && !/^,|,$/.test(word));
  if (words.length > 1 && areNumbers && !remedyForMisspelt(unquoted)) return ' ';
  return [';', '\t', '|', ',', ' '].find((sign) => unquoted.includes(sign)) ?? ';';
}

/** A line that starts with "#", unless with a failed cell such as #N/A or #DIV/0!. */
export const isComment = (line: string): boolean => /^#(?![A-Z][A-Z/0]*([!?]|\/A))/.test(line);

export function splitCells(written: string, delimiter: string): string[] {
  const line = plainNumbers(written);
  let cells = delimiter === ' ' ? line.trim().split(/\s+/) : line.split(delimiter);
  if (line.includes('"')) cells = Papa.parse<string[]>(line, { delimiter }).data[0] ?? [];
  return cells.map((cell) => cell.trim());
}

/** "-0,25" and "1,025" are no pairs of whole numbers. */
export const provesDecimalComma = (line: string): boolean => /^[−-]0,|,0\d/.test(line);

function isColumnWithCommas(lines: readonly string[]): boolean {
  const body = lines.filter((line) => /^[+−-]?\d/.test(line));
  return body.some(provesDecimalComma) && body.every((line) => isNumber(line.trim()));
}

function splitRows(path: string, text: string): { rows: Row[]; delimiter: string } {
  const lines = splitLines(path, text).map((line) => (isComment(line) ? '#' : line));
  const found = delimiterOf(lines);
  const delimiter = found === ',' && isColumnWithCommas(lines) ? ';' : found;
  checkCells(path, text, delimiter);
  const rows = lines.flatMap((content, index) =>
    content === '#' ? [] : [{ line: index + 1, cells: splitCells(content, delimiter) }],
  );
  return { rows, delimiter };
}

function widthOf(rows: readonly Row[]): number {
  const filled = ({ cells }: Row): number => cells.findLastIndex((cell) => cell !== '') + 1;
  return rows.reduce((most, row) => Math.max(most, filled(row)), 0);
}

/** `above` holds the last rows over the numbers, since a row of units may follow the names. */
function findColumn(path: string, wanted: string | number, above: Row[], width: number): number {
  const spanning = above.filter(({ cells }, i) => i === above.length - 1 || cells.length >= width);
  const name = plainNumbers(String(wanted));
  const named = spanning.findLast(({ cells }) => cells.includes(name))?.cells.indexOf(name) ?? -1;
  const column = typeof wanted === 'number' ? wanted - 1 : named;
  const headings = [...new Set(spanning.flatMap(({ cells }) => cells))];
  if (Number.isInteger(column) && column >= 0 && column < width) return column;
  const isNamed = typeof wanted === 'string' && headings.length > 0;
  const remedy = isNamed
    ? suggestName(wanted, headings)
    : `Its columns are numbered 1 to ${width}.`;
  throw new NagumoError('input', `${path} has no column ${excerpt(String(wanted))}.`, { remedy });
}

/** Whether commas in cells can only be decimal signs. */
export function hasDecimalCommas(rows: readonly Row[], delimiter: string): boolean {
  const isProof = (cell: string): boolean =>
    cell.includes(',') && isNumber(cell) && !GROUPED.test(cell);
  return (delimiter === ';' && widthOf(rows) > 1) || rows.some(({ cells }) => cells.some(isProof));
}

export function readCell(path: string, row: Row, column: number, decimalCommas: boolean): number {
  const cell = row.cells.at(column);
  const fault = (reason: string, remedy: string): NagumoError =>
    new NagumoError('input', `${path}, line ${row.line}, cell ${column + 1}: ${reason}`, {
      remedy,
    });
  if (cell === undefined) throw fault('the row ends early.', 'Give all rows the same length.');
  if (MISSING.test(cell)) return NaN;
  const value = parseDecimal(decimalCommas ? cell.replace(',', '.') : cell);
  const mayBeGrouped = decimalCommas && GROUPED.test(cell.replace('.', ',')) && cell.includes('.');
  if (value !== undefined && !mayBeGrouped) return value;
  if (isNumber(cell)) {
    const remedy =
      'Save it with one decimal sign throughout, and without separators for thousands.';
    throw fault(`${excerpt(cell)} may be a decimal or a number in thousands.`, remedy);
  }
  const remedy = remedyForMisspelt(cell) ?? 'Correct it, or pick one column with "column".';
  throw fault(`${excerpt(cell)} is not a number.`, remedy);
}

/** Rows of text above the numbers are headings. An empty cell is NaN. */
export function readTable(path: string, text: string, wanted: DataSelection['column']): DataArray {
  const { rows: all, delimiter } = splitRows(path, text);
  const hasRowLabels = ({ cells }: Row): boolean =>
    cells.length > 2 &&
    cells[0] === '' &&
    cells.slice(1).every((cell, index) => cell === String(index));
  const holdsValues = (row: Row): boolean =>
    !hasRowLabels(row) && row.cells.some((cell) => isMeantAsNumber(cell) || FAILED.test(cell));
  const first = all.findIndex(holdsValues);
  if (first < 0) {
    const remedy = 'Data can be a PNG picture, a .npy array or a table in CSV.';
    throw new NagumoError('input', `${path} holds no numbers.`, { remedy });
  }
  const above = all.slice(0, first).filter((row) => !isBlank(row));
  const headings = above.at(-1)?.cells ?? [];
  const body = all.slice(first, all.findLastIndex((row) => !isBlank(row)) + 1);
  const headed = widthOf([{ line: 0, cells: headings.slice(0, body[0].cells.length) }]);
  const width = Math.max(widthOf(body), headed);
  // A blank line is an empty cell in a single column, and no row in a wider table.
  const rows = body.filter((row) => width === 1 || row.cells.length > 1 || !isBlank(row));

  // An empty corner above the first column marks it as the rows' labels.
  const start = headings[0] === '' && width > 1 ? 1 : 0;
  const columns =
    wanted === undefined
      ? Array.from({ length: width - start }, (_, column) => start + column)
      : [findColumn(path, wanted, above.slice(-2), width)];
  const shape = [columns.length, rows.length];
  checkShape(path, shape);
  const hasCommas = rows.some(({ cells }) => cells.some((cell) => cell.includes(',')));
  const decimalCommas = hasCommas && hasDecimalCommas(rows, delimiter);
  const values = rows.flatMap((row) =>
    columns.map((column) => readCell(path, row, column, decimalCommas)),
  );
  return { shape, values };
}
