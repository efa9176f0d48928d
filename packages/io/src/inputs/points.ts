// Lists of points: x, y and z on each line, and a blank line between the curves of a link.
import { NagumoError, type Point3 } from '@nagumo/core';
import { excerpt, remedyForMisspelt } from './decimal.js';
import { checkCells, splitLines } from './limits.js';
import { delimiterOf, FAILED, hasDecimalCommas, isBlank, isComment, isNumber } from './table.js';
import { isMeantAsNumber, readCell, splitCells, type Row } from './table.js';

const AXES = ['x', 'y', 'z'];
const remedy = 'Write x, y and z on each line, and a blank line between two curves.';

const filledCells = ({ cells }: Row): number => cells.findLastIndex((cell) => cell !== '') + 1;

/** The columns headed x, y and z, or else the only three. */
function columnsOf(path: string, headings: readonly string[], first: Row): number[] {
  const names = headings.map((heading) => heading.toLowerCase().replace(/\s*[([].*$/, ''));
  const headed = AXES.map((axis) => names.indexOf(axis));
  if (!headed.includes(-1)) return headed;
  const count = filledCells(first);
  if (count === AXES.length) return [0, 1, 2];
  const reason = `${path}, line ${first.line}: a point has 3 numbers, but this line has ${count}.`;
  throw new NagumoError('input', reason, {
    remedy: `${remedy} With more columns, head three of them x, y and z.`,
  });
}

/** The rows between blank lines. */
function curvesOf(path: string, body: readonly Row[]): Row[][] {
  const groups: Row[][] = [[]];
  for (const row of body) {
    if (isBlank(row)) groups.push([]);
    else groups[groups.length - 1].push(row);
  }
  const curves = groups.filter(({ length }) => length > 0);
  // Some programs put a blank line after every row.
  if (curves.every(({ length }) => length === 1)) return [curves.flat()];
  const stray = curves.find(({ length }) => length === 1);
  if (!stray) return curves;
  const reason = `${path}, line ${stray[0].line}: a blank line makes this point a curve of its own.`;
  throw new NagumoError('input', reason, { remedy: 'Remove the blank line beside it.' });
}

export function readPoints(path: string, text: string): Point3[][] {
  const lines = splitLines(path, text).map((line) => (isComment(line.trimStart()) ? '#' : line));
  const delimiter = delimiterOf(lines);
  checkCells(path, text, delimiter);
  const rows = lines.flatMap((content, index): Row[] =>
    content === '#' ? [] : [{ line: index + 1, cells: splitCells(content, delimiter) }],
  );
  // A title may hold a number, but is mostly words.
  const start = rows.findIndex((row) => {
    const numbers = row.cells.filter((cell) => isMeantAsNumber(cell) || FAILED.test(cell));
    return 2 * numbers.length > filledCells(row);
  });
  if (start < 0) throw new NagumoError('input', `${path} holds no points.`, { remedy });
  const headings = rows.slice(0, start).findLast((row) => !isBlank(row))?.cells ?? [];
  const body = rows.slice(start);
  const columns = columnsOf(path, headings, body[0]);
  const width = Math.max(filledCells(body[0]), headings.length);
  const decimalCommas =
    body.some(({ cells }) => cells.some((cell) => cell.includes(','))) &&
    hasDecimalCommas(body, delimiter);

  function pointOf(row: Row): Point3 {
    const fault = (what: string, fix = remedy): NagumoError =>
      new NagumoError('input', `${path}, line ${row.line}: ${what}.`, { remedy: fix });
    if (filledCells(row) > width) throw fault('this line has more cells than the first');
    const [x, y, z] = columns.map((column, axis) => {
      const cell = row.cells[column] ?? '';
      const value = isNumber(cell) ? readCell(path, row, column, decimalCommas) : NaN;
      if (Number.isFinite(value)) return value;
      throw fault(
        cell === '' ? `${AXES[axis]} is missing` : `${excerpt(cell)} is not a finite number`,
        remedyForMisspelt(cell),
      );
    });
    return [x, y, z];
  }

  return curvesOf(path, body).map((curve) => curve.map(pointOf));
}
