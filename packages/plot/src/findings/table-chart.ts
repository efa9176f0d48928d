import type { FindingTable } from '@nagumo/core';
import { drawLineChart, type ChartPanel, type Series } from '../figure/line-chart.js';
import { rangeOf, unite } from '../figure/scale.js';

type Chart = NonNullable<FindingTable['chart']>;
type Row = FindingTable['rows'][number];

/** The place of grey in the palette of series. */
const GREY = 7;

/** Upright lines through all of the series. */
function markLines({ name, at }: NonNullable<Chart['marks']>, series: readonly Series[]): Series {
  const [low, high] = unite(series.map(({ y }) => rangeOf(y)));
  const x = at.flatMap((value) => [value, value, NaN]);
  return { name, x, y: at.flatMap(() => [low, high, NaN]), colour: GREY };
}

/** A PNG. A line whose `by` is a whole number has the colour of the curve with that id. */
export function drawTableChart(
  title: string,
  { columns, rows }: FindingTable,
  chart: Chart,
): Uint8Array {
  const groups = new Map<number | string, Row[]>();
  for (const row of rows) {
    const key = chart.by === undefined ? '' : row[columns.indexOf(chart.by)];
    if (!groups.get(key)?.push(row)) groups.set(key, [row]);
  }
  const numbersOf = (group: readonly Row[], column: string): number[] =>
    group.map((row) => Number(row[columns.indexOf(column)]));
  const panels = chart.y.map((column): ChartPanel => {
    const series = [...groups].map(([key, group]): Series => ({
      name: chart.by && `${chart.by} ${key}`,
      x: numbersOf(group, chart.x),
      y: numbersOf(group, column),
      colour: typeof key === 'number' && Number.isInteger(key) && key > 0 ? key - 1 : undefined,
    }));
    if (chart.marks?.at.length) series.unshift(markLines(chart.marks, series));
    return { x: { label: chart.x }, y: { label: column }, series };
  });
  return drawLineChart({ title, panels });
}
