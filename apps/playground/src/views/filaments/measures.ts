import type { TimeSpan } from '@nagumo/core';
import type { ChartPanel } from '@nagumo/plot';
import { groups } from 'd3-array';
import { shortNumber } from '../../draw/axes.js';
import { seriesColour } from '../../draw/colour-maps.js';
import { hint, legendKey, table } from '../common/controls.js';
import type { Row } from '../../page/saving.js';
import { colourOfFilament } from './drawing.js';

const CHARTED = ['length', 'writhe'];
const LISTED = [...CHARTED, 'twist', 'linking'];
const MOST_LISTED = 12;
/** A writhe is shown to this many decimals, on an axis at least this long, or rounding would fill it. */
const [DECIMALS, LEAST_WRITHE_RANGE] = [3, 0.2];

/** The tracer's table, with a row for each filament at each time. */
export class Measures {
  columns: readonly string[] = [];
  readonly rows: Row[] = [];

  panels({ start, end }: TimeSpan): ChartPanel[] {
    const filaments = groups(this.rows, (row) => this.number(row, 'filament'));
    return CHARTED.map((label) => {
      const series = filaments.map(([id, rows]) => ({
        x: rows.map((row) => this.number(row, 't')),
        y: rows.map((row) => this.number(row, label)),
        colour: colourOfFilament(id),
      }));
      const limit = LEAST_WRITHE_RANGE / 2;
      const isFlat =
        label === 'writhe' && !series.some(({ y }) => y.some((v) => Math.abs(v) > limit));
      const range = isFlat ? ([-limit, limit] as const) : undefined;
      return { x: { label: 't', range: [start, end] }, y: { label, range }, series };
    });
  }

  describe(time: number): HTMLElement[] {
    const present = this.rows.filter((row) => this.number(row, 't') === time);
    if (present.length === 0) return [hint(`There is no filament at t = ${shortNumber(time)}.`)];
    const rows = present.slice(0, MOST_LISTED).map((row) => {
      const id = this.number(row, 'filament');
      const shape = row[this.columns.indexOf('shape')];
      const name = shape === 'closed' ? String(id) : `${id}, ${shape}`;
      const cell = (column: string): string => {
        const value = this.number(row, column);
        if (Number.isNaN(value)) return '–';
        return shortNumber(column === 'length' ? value : Number(value.toFixed(DECIMALS)));
      };
      return [legendKey(name, seriesColour(colourOfFilament(id))), ...LISTED.map(cell)];
    });
    const rest = present.length - rows.length;
    return [
      table('Filaments', ['filament', ...LISTED], rows),
      hint(rest > 0 ? `${rest} more are in the saved data.` : ''),
    ];
  }

  private number(row: Row, column: string): number {
    return Number(row[this.columns.indexOf(column)]);
  }
}
