// The density of a population at one time, with its particles.
import { range } from 'd3-array';
import { shortNumber } from '../../draw/axes.js';
import { colourMaps, LEVELS, paletteOf, seriesColour } from '../../draw/colour-maps.js';
import { rangeAround, type Range } from '../../draw/range.js';
import type { Sheet } from '../../draw/sheet.js';
import { element } from '../../page/dom.js';
import { drawAxes, type Frame } from '../common/axes.js';
import { legendKey } from '../common/controls.js';
import { dot, stroke, Surface, type Pixel } from '../common/surface.js';
import type { Snapshot } from './task.js';

type Marginal = Snapshot['marginal'];

const COLOUR_MAP = 'inferno';
const PARTICLE_COLOUR = '#8fe3ff';
const NUMBERS_IN_A_PARTICLE = 6;
const ANGLES = range(25).map((side) => (2 * Math.PI * side) / 24);

const peakOf = ({ density }: Marginal): number => density.reduce((a, b) => Math.max(a, b), 0);

function drawCurve(sheet: Sheet, marginal: Marginal, extent: Range): void {
  const { fields, ranges, density } = marginal;
  const up = { label: 'density', range: [0, 1.1 * peakOf(marginal)] as const };
  const frame = drawAxes(sheet, { label: fields[0], range: extent }, up);
  const [low, high] = ranges[0];
  const points = Array.from(density, (value, bin) =>
    frame.place(low + ((high - low) * (bin + 0.5)) / density.length, value),
  );
  const { pen } = sheet;
  stroke(pen, [[frame.place(low, 0), ...points, frame.place(high, 0)]], seriesColour(0), 2);
  pen.globalAlpha = 0.22;
  pen.fillStyle = seriesColour(0);
  pen.fill();
}

/** A Gaussian is outlined at one standard deviation, and more faintly the less it weighs. */
function drawParticles({ pen }: Sheet, frame: Frame, numbers: Float32Array): void {
  const particles = range(0, numbers.length, NUMBERS_IN_A_PARTICLE).map((at) =>
    numbers.subarray(at, at + NUMBERS_IN_A_PARTICLE),
  );
  const heaviest = Math.max(...particles.map((particle) => particle[5]));
  for (const [x, y, xx, xy, yy, weight] of particles) {
    pen.globalAlpha = 0.5 * Math.sqrt(weight / heaviest);
    if (xx === 0 && yy === 0) {
      dot(pen, frame.place(x, y), 0.8, PARTICLE_COLOUR);
      continue;
    }
    // The Cholesky factor [[a, 0], [b, c]] maps the unit circle to the ellipse.
    const a = Math.sqrt(xx);
    const b = a > 0 ? xy / a : 0;
    const c = Math.sqrt(Math.max(0, yy - b * b));
    const outline = ANGLES.map((angle): Pixel =>
      frame.place(x + a * Math.cos(angle), y + b * Math.cos(angle) + c * Math.sin(angle)),
    );
    stroke(pen, [outline], PARTICLE_COLOUR, 0.8);
  }
}

export class DensityPicture {
  private readonly surface = new Surface({ class: 'view-picture' }, (sheet) => this.paint(sheet));
  readonly canvas = this.surface.canvas;
  private readonly legend = element('figcaption', { class: 'view-legend' });
  readonly figure = element('figure', {}, this.canvas, this.legend);
  private readonly palette = paletteOf(COLOUR_MAP);
  private readonly bins = element('canvas');
  private snapshot?: Snapshot;
  private withParticles = false;
  /** Holds the population at all times so far, so that it is seen to move. */
  private extents: readonly Range[] = [];

  clear(): void {
    this.extents = [];
  }

  makeRoomFor({ marginal }: Snapshot): void {
    this.extents = marginal.ranges.map((range, axis) =>
      rangeAround([range, this.extents.at(axis) ?? []], 0),
    );
  }

  show(snapshot: Snapshot | undefined, withParticles: boolean): void {
    [this.snapshot, this.withParticles] = [snapshot, withParticles];
    this.canvas.ariaLabel = `Density of ${snapshot?.marginal.fields.join(' and ') ?? 'the cells'}`;
    this.legend.replaceChildren();
    this.surface.refresh();
    if (snapshot?.marginal.fields.length !== 2) return;
    const key = legendKey(shortNumber(peakOf(snapshot.marginal), 3), '', 'ramp');
    const stops = range(11).map((tenth) => colourMaps[COLOUR_MAP](tenth / 10));
    key
      .querySelector('i')
      ?.style.setProperty('background', `linear-gradient(90deg, ${stops.join()})`);
    key.prepend('density 0');
    this.legend.append(key);
  }

  private paint(sheet: Sheet): void {
    if (!this.snapshot) return;
    const { marginal, particles } = this.snapshot;
    if (marginal.fields.length === 1) return drawCurve(sheet, marginal, this.extents[0]);
    const [across, up] = marginal.fields.map((label, k) => ({ label, range: this.extents[k] }));
    const frame = drawAxes(sheet, across, up);
    const { pen, width, height } = sheet;
    pen.fillStyle = colourMaps[COLOUR_MAP](0);
    pen.fillRect(0, 0, width, height);
    const [[left, right], [bottom, top]] = [frame.x, frame.y].map((scale, k) =>
      marginal.ranges[k].map((end) => scale(end)),
    );
    pen.drawImage(this.imageOf(marginal), left, top, right - left, bottom - top);
    if (particles && this.withParticles) drawParticles(sheet, frame, particles);
  }

  /** A pixel for each bin. A method that approximates the density may dip below 0. */
  private imageOf(marginal: Marginal): HTMLCanvasElement {
    const [columns, rows] = marginal.shape;
    const image = new ImageData(columns, rows);
    const pixels = new Uint32Array(image.data.buffer);
    const peak = peakOf(marginal);
    marginal.density.forEach((value, bin) => {
      const rowFromTop = rows - 1 - Math.floor(bin / columns);
      const level = Math.round(((LEVELS - 1) * Math.max(0, value)) / peak);
      pixels[rowFromTop * columns + (bin % columns)] = this.palette[level];
    });
    [this.bins.width, this.bins.height] = [columns, rows];
    this.bins.getContext('2d')?.putImageData(image, 0, 0);
    return this.bins;
  }
}
