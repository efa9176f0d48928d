import type { LineChart } from '@nagumo/plot';
import { download } from '../../page/dom.js';
import type { ViewHost } from '../view.js';

export type Row = readonly (number | string)[];

export async function saveTable(
  name: string,
  columns: readonly string[],
  rows: readonly Row[],
): Promise<void> {
  const { encodeCsv } = await import('@nagumo/io/browser');
  download(`${name}.csv`, new Blob([encodeCsv(columns, rows)], { type: 'text/csv' }));
}

export async function saveFigure(host: ViewHost, name: string, chart: LineChart): Promise<void> {
  const bytes = await host.compute('drawFigure', chart);
  download(`${name}.png`, new Blob([bytes.slice()], { type: 'image/png' }));
}

export function saveCanvas(name: string, canvas: HTMLCanvasElement): void {
  canvas.toBlob((picture) => picture && download(`${name}.png`, picture));
}
