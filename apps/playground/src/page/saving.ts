import { download } from './dom.js';

export type Row = readonly (number | string)[];

export async function saveTable(
  name: string,
  columns: readonly string[],
  rows: Iterable<Row>,
): Promise<void> {
  const { encodeCsv } = await import('@nagumo/io/browser');
  download(`${name}.csv`, new Blob([encodeCsv(columns, rows)], { type: 'text/csv' }));
}

export function saveCanvas(name: string, canvas: HTMLCanvasElement): void {
  canvas.toBlob((picture) => picture && download(`${name}.png`, picture));
}
