// The panels of @nagumo/plot, drawn live at the size and in the colours of the page.
import type { ChartAxis, ChartPanel, Series } from '@nagumo/plot';
import { seriesColour } from '../../draw/colour-maps.js';
import { rangeAround } from '../../draw/range.js';
import type { Sheet } from '../../draw/sheet.js';
import { element } from '../../page/dom.js';
import { drawAxes, type Axis, type Frame } from './axes.js';
import { hint, legendKey } from './controls.js';
import { dot, stroke, Surface, trace, type Pixel } from './surface.js';

const MOST_CHARTS = 12;
const MOST_KEYS = 8;

function axisFor(given: ChartAxis = {}, data: readonly ArrayLike<number>[], padding: number): Axis {
  if (given.range) return { ...given, range: given.range };
  if (!given.log) return { ...given, range: rangeAround(data, padding) };
  const exponents = data.map((values) => Array.from(values, Math.log10));
  const [low, high] = rangeAround(exponents, padding);
  return { ...given, range: [10 ** low, 10 ** high] };
}

function drawSeries({ pen }: Sheet, frame: Frame, series: Series, colour: string): void {
  const placed = (values: ArrayLike<number>): Pixel[] =>
    Array.from(series.x, (x, k) => frame.place(x, values[k]));
  const { band, style = 'line' } = series;
  if (band) {
    const outline = [...placed(band.lower), ...placed(band.upper).reverse()];
    pen.beginPath();
    trace(
      pen,
      outline.filter(([x, y]) => Number.isFinite(x + y)),
    );
    pen.fillStyle = colour;
    pen.globalAlpha = 0.22;
    pen.fill();
    pen.globalAlpha = 1;
  }
  const points = placed(series.y);
  if (style !== 'markers') stroke(pen, [points], colour, 1.7);
  if (style !== 'line' || points.length === 1) points.forEach((at) => dot(pen, at, 2.4, colour));
}

class Chart {
  private panel: ChartPanel = { series: [] };
  private mark?: number;
  private readonly surface = new Surface({}, (sheet) => this.paint(sheet));
  private readonly legend = element('figcaption', { class: 'view-legend' });
  readonly figure = element('figure', {}, this.surface.canvas, this.legend);

  show(panel: ChartPanel, mark?: number): void {
    [this.panel, this.mark] = [panel, mark];
    this.surface.canvas.ariaLabel = `Chart of ${panel.y?.label} against ${panel.x?.label}`;
    const keys = panel.series.flatMap(({ name, colour, style }, k) => {
      const kind = style === 'markers' ? 'dot' : 'line';
      return name === undefined ? [] : legendKey(name, seriesColour(colour ?? k), kind);
    });
    const rest = keys.length > MOST_KEYS ? `and ${keys.length - MOST_KEYS} more` : '';
    this.legend.replaceChildren(...keys.slice(0, MOST_KEYS), rest);
    this.surface.refresh();
  }

  private paint(sheet: Sheet): void {
    const { x, y, series } = this.panel;
    const abscissae = series.map((one) => one.x);
    const ordinates = series.flatMap(({ y, band }) => (band ? [y, band.lower, band.upper] : [y]));
    const frame = drawAxes(sheet, axisFor(x, abscissae, 0), axisFor(y, ordinates, 0.06));
    series.forEach((one, k) => drawSeries(sheet, frame, one, seriesColour(one.colour ?? k)));
    if (this.mark === undefined) return;
    const across = frame.x(this.mark);
    const line = [0, sheet.height].map((end): Pixel => [across, end]);
    stroke(sheet.pen, [line], sheet.faintInk, 1);
  }
}

/** Charts side by side, as many as there is room for. */
export class Charts {
  readonly element = element('div', { class: 'view-charts' });
  private readonly charts: Chart[] = [];
  private readonly remark = hint();

  /** `mark` is a value of x at which each chart gets an upright line. */
  show(panels: readonly ChartPanel[], mark?: number): void {
    const shown = panels.slice(0, MOST_CHARTS).map((panel, k) => {
      (this.charts[k] ??= new Chart()).show(panel, mark);
      return this.charts[k].figure;
    });
    this.remark.textContent = `${panels.length - shown.length} more are in the saved data.`;
    const children = panels.length > shown.length ? [...shown, this.remark] : shown;
    if (children.length !== this.element.childElementCount)
      this.element.replaceChildren(...children);
  }
}
