export type CsvRow = readonly (number | string)[];

/** A spreadsheet takes text that starts so for a formula, even in quotes. */
const FORMULA = /^([\t\r]|\s*[=+\-@])/;
/** Where the decimal sign is a comma, a spreadsheet splits at semicolons too. */
const SEPARATORS = /[",;\t\r\n]/;

function quote(cell: number | string): number | string {
  if (typeof cell === 'number') return cell;
  const text = FORMULA.test(cell) && Number.isNaN(Number(cell)) ? `'${cell}` : cell;
  return SEPARATORS.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

export const csvLine = (row: CsvRow): string => `${row.map(quote).join(',')}\n`;

/** A whole table. Text that looks like a formula gets an apostrophe in front. */
export function encodeCsv(columns: readonly string[], rows: Iterable<CsvRow>): string {
  return csvLine(columns) + Array.from(rows, csvLine).join('');
}
