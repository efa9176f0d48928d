// The rows of an SWC file. Whether they form a tree is checked where a problem takes them in.
import { NagumoError, type Place, type TracedPoint } from '@nagumo/core';
import { excerpt, parseDecimal, plainNumbers } from './decimal.js';
import { splitLines } from './limits.js';

const COLUMNS = ['id', 'type', 'x', 'y', 'z', 'radius', 'parent'];
const LONGEST_ROW = 10_000;
const remedy = `Each row is ${COLUMNS.join(', ')}, and a comment starts with "#".`;

/** What tables of neurons call the columns. */
const HEADINGS = [
  /^(id|n|index|node_?id|point_?no|sample(_?number)?)$/,
  /^(type|label)$/,
  /^x$/,
  /^y$/,
  /^z$/,
  /^(r|radius)$/,
  /^(parent(_?id)?|pid)$/,
];

/** Where each column stands, if a line of headings names them all; otherwise the standard order. */
function orderOf(headingLine: string, width: number): number[] {
  const names = cellsOf(headingLine.toLowerCase().replace(/\s?[([][^()[\]]*[)\]]/g, ''));
  const order = HEADINGS.map((heading) => names.findIndex((name) => heading.test(name)));
  if (order.includes(-1) || names.length > width) return [...COLUMNS.keys()];
  // An empty corner stands above the row numbers of a data frame.
  const hasRowNumbers = /^("")?[,;\t]/.test(headingLine) && width > names.length;
  return hasRowNumbers ? order.map((column) => column + 1) : order;
}

/** Commas separate the columns, unless spaces, tabs or semicolons already give all seven. */
function cellsOf(content: string): string[] {
  const spaced = content.match(/[^\s;"]+/g) ?? [];
  const hasDecimalCommas =
    spaced.length >= COLUMNS.length && !spaced.some((cell) => /^,|,$/.test(cell));
  if (hasDecimalCommas) return spaced.map((cell) => cell.replace(',', '.'));
  return content.match(/[^\s;,"]+/g) ?? [];
}

function pointOf(cells: readonly string[], order: readonly number[], place: Place): TracedPoint {
  if (cells.length < COLUMNS.length) {
    const reason = `This row has ${cells.length} of the ${COLUMNS.length} columns.`;
    throw new NagumoError('input', reason, { place, remedy });
  }
  const [id, type, x, y, z, radius, parent] = COLUMNS.map((name, column) => {
    const cell = cells[order[column]];
    const value = parseDecimal(cell);
    if (value !== undefined && Number.isFinite(value)) return value;
    const reason = `The ${name} ${excerpt(cell)} is not a finite number.`;
    throw new NagumoError('input', reason, { place, remedy });
  });
  return { id, type, position: [x, y, z], radius, parent, place };
}

function isMostlyWords(cells: readonly string[]): boolean {
  const numbers = cells.filter((cell) => parseDecimal(cell) !== undefined);
  return 2 * numbers.length <= cells.length;
}

/** Lines mostly of words above the first row are headings. Further columns are annotations. */
export function readSwc(file: string, text: string): TracedPoint[] {
  const points: TracedPoint[] = [];
  let headingLine = '';
  let first: { width: number; order: number[] } | undefined;
  for (const [index, line] of splitLines(file, text).entries()) {
    const place = { file, line: index + 1, column: 1 };
    const [row] = line.split('#', 1);
    if (row.length > LONGEST_ROW) {
      const reason = `This row is longer than ${LONGEST_ROW} characters.`;
      throw new NagumoError('input', reason, { place, remedy });
    }
    const content = plainNumbers(row);
    const cells = cellsOf(content);
    if (cells.length === 0) continue;
    if (!first && isMostlyWords(cells)) {
      headingLine = content;
      continue;
    }
    first ??= { width: cells.length, order: orderOf(headingLine, cells.length) };
    if (cells.length >= COLUMNS.length && cells.length !== first.width) {
      const reason = `This row has ${cells.length} columns, but the first has ${first.width}.`;
      throw new NagumoError('input', reason, { place, remedy });
    }
    points.push(pointOf(cells, first.order, place));
  }
  if (points.length > 0) return points;
  throw new NagumoError('input', `${file} has no rows of an SWC file.`, { remedy });
}
