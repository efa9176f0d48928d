// From the cases on disk to the table and the contact sheets.
import { encodeCsv } from '@nagumo/io';
import { drawContactSheet, type Tile } from '@nagumo/plot';
import { casesOf, summariseCases, summaryTable } from '@nagumo/sweep';
import type { CaseSummary, SweepFolder } from '@nagumo/sweep';
import type { WrittenFile } from '../result-files.js';
import type { SheetFlags } from './flags.js';

const TABLE = 'summary.csv';
export const MOST_SHEETS_UNASKED = 8;

export interface Gathered {
  readonly cases: readonly CaseSummary[];
  readonly files: readonly WrittenFile[];
}

/** They differ even where a file system ignores case. */
function sheetNames(quantities: readonly string[]): string[] {
  const taken = new Set<string>();
  return quantities.map((quantity) => {
    const stem = quantity.replace(/[^\p{L}\p{N}_]+/gu, '_').slice(0, 40);
    let name = stem;
    for (let suffix = 2; taken.has(name.toLowerCase()); suffix++) name = `${stem}_${suffix}`;
    taken.add(name.toLowerCase());
    return `sheet-${name}.png`;
  });
}

export function productsFor(quantities: readonly string[]): string[] {
  return [TABLE, ...sheetNames(quantities)];
}

export function isAllSaved(folder: SweepFolder): boolean {
  return folder.countSaved() === casesOf(folder.definition.axes).length;
}

function drawSheet(folder: SweepFolder, quantity: string, { ownScales }: SheetFlags): Uint8Array {
  function tileOf(index: number): Tile | string {
    const record = folder.read(index + 1);
    if (record?.status !== 'complete') return record?.status ?? 'missing';
    const tiles = (record.attachment ?? {}) as Readonly<Record<string, Tile>>;
    return Object.hasOwn(tiles, quantity) ? tiles[quantity] : `no ${quantity}`;
  }
  const { title, definition } = folder;
  return drawContactSheet({ title, quantity, axes: definition.axes, tileOf, ownScales });
}

export function gather(folder: SweepFolder, flags: SheetFlags): Gathered {
  const { quantities, definition } = folder;
  const cases = summariseCases(folder);
  const { columns, rows } = summaryTable(definition.axes, cases);
  folder.write(TABLE, encodeCsv(columns, rows));

  const shown = flags.show ?? quantities.slice(0, MOST_SHEETS_UNASKED);
  const names = sheetNames(quantities);
  const sheets = quantities.flatMap((quantity, index) => {
    if (!shown.includes(quantity)) return [];
    folder.write(names[index], drawSheet(folder, quantity, flags));
    return { name: names[index], description: `${quantity} in each case` };
  });
  return { cases, files: [...sheets, { name: TABLE, description: 'a row for each case' }] };
}
