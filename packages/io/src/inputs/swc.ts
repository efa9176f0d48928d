// The rows of an SWC file. Whether they form a tree is checked where a problem takes them in.
import { NagumoError, type Place, type TracedPoint } from '@nagumo/core';
import { excerpt, parseDecimal } from './decimal.js';

const COLUMNS = ['id', 'type', 'x', 'y', 'z', 'radius', 'parent'];
const remedy = `Each row is ${COLUMNS.join(', ')}, and a comment starts with "#".`;

/** Commas separate the columns, unless spaces, tabs or semicolons already give all seven. */
function cellsOf(content: string): string[] {
  const spaced = content.match(/[^\s;"]+/g) ?? [];
  const hasDecimalCommas =
    spaced.length >= COLUMNS.length && !spaced.some((cell) => /^,|,$/.test(cell));
  if (hasDecimalCommas) return spaced.map((cell) => cell.replace(',', '.'));
  return content.match(/[^\s;,"]+/g) ?? [];
}

function pointOf(cells: readonly string[], place: Place): TracedPoint {
  if (cells.length < COLUMNS.length) {
    const reason = `This row has ${cells.length} of the ${COLUMNS.length} columns.`;
    throw new NagumoError('input', reason, { place, remedy });
  }
  const [id, type, x, y, z, radius, parent] = COLUMNS.map((name, column) => {
    const value = parseDecimal(cells[column]);
    if (value !== undefined && Number.isFinite(value)) return value;
    const reason = `The ${name} ${excerpt(cells[column])} is not a finite number.`;
    throw new NagumoError('input', reason, { place, remedy });
  });
  return { id, type, position: [x, y, z], radius, parent, place };
}

/** Lines mostly of words above the first row are headings. Columns after the seventh are annotations. */
export function readSwc(file: string, text: string): TracedPoint[] {
  const points: TracedPoint[] = [];
  let width: number | undefined;
  for (const [index, line] of text.split('\n').entries()) {
    const cells = cellsOf(line.split('#')[0]);
    const numbers = cells.filter((cell) => parseDecimal(cell) !== undefined);
    const isHeading = points.length === 0 && 2 * numbers.length <= cells.length;
    if (cells.length === 0 || isHeading) continue;
    const place = { file, line: index + 1, column: 1 };
    points.push(pointOf(cells, place));
    width ??= cells.length;
    if (cells.length === width) continue;
    const reason = `This row has ${cells.length} columns, but the first has ${width}.`;
    throw new NagumoError('input', reason, { place, remedy });
  }
  if (points.length > 0) return points;
  throw new NagumoError('input', `${file} has no rows of an SWC file.`, { remedy });
}
