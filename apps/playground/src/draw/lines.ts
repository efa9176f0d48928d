import { drawAxes, pixelX, pixelY, write, type Box, type Plot } from './axes.js';
import { padded, rangeOf, type Range } from './range.js';
import type { Sheet } from './sheet.js';

export interface Line {
  readonly name: string;
  readonly colour: string;
  readonly values: ArrayLike<number>;
}

export interface LineChart {
  readonly xs: ArrayLike<number>;
  readonly x: Range;
  /** By default, that of the lines. */
  readonly y?: Range;
  readonly xLabel?: string;
  readonly lines: readonly Line[];
}

function drawLegend(sheet: Sheet, { left, top, width }: Box, lines: readonly Line[]): void {
  let x = left;
  for (const { name, colour } of lines) {
    const length = 30 + sheet.pen.measureText(name).width;
    if (x + length > left + width) return write(sheet, '…', [x, top - 11], 'left', sheet.ink);
    sheet.pen.fillStyle = colour;
    sheet.pen.fillRect(x, top - 12, 12, 3);
    write(sheet, name, [x + 16, top - 11], 'left', sheet.ink);
    x += length;
  }
}

export function drawLines(sheet: Sheet, box: Box, chart: LineChart): Plot {
  const { pen } = sheet;
  const { xs, lines } = chart;
  const plot = {
    box,
    x: chart.x,
    y: padded(chart.y ?? rangeOf(lines.map(({ values }) => values))),
  };
  drawAxes(sheet, plot, { x: chart.xLabel, hasGrid: true });
  drawLegend(sheet, box, lines);
  for (const { colour, values } of lines) {
    Object.assign(pen, { strokeStyle: colour, lineWidth: 2 });
    pen.beginPath();
    for (let i = 0; i < values.length; i++) {
      const [x, y] = [pixelX(plot, xs[i]), pixelY(plot, values[i])];
      if (Number.isFinite(values[i - 1])) pen.lineTo(x, y);
      else pen.moveTo(x, y);
    }
    pen.stroke();
  }
  return plot;
}
