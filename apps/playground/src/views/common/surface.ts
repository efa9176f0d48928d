import { blankSheet, whenOutdated, type Sheet } from '../../draw/sheet.js';
import { element } from '../../page/dom.js';

export type Pixel = readonly [x: number, y: number];

/** A canvas that stays sharp, and is painted anew when its size or the theme changes. */
export class Surface {
  readonly canvas: HTMLCanvasElement;
  private isDue = false;

  constructor(
    attributes: Record<string, string | number>,
    private readonly paint: (sheet: Sheet) => void,
  ) {
    this.canvas = element('canvas', { role: 'img', ...attributes });
    whenOutdated(this.canvas, () => this.refresh());
  }

  /** Paints once before the next frame, however often it is called. */
  refresh(): void {
    if (this.isDue) return;
    this.isDue = true;
    requestAnimationFrame(() => {
      this.isDue = false;
      const sheet = blankSheet(this.canvas);
      if (sheet) this.paint(sheet);
    });
  }
}

/** A canvas draws nothing of a path that strays much further than this. */
const FARTHEST_PIXEL = 1e5;
const nearby = (place: number): number =>
  Math.max(-FARTHEST_PIXEL, Math.min(FARTHEST_PIXEL, place));

/** Adds a line to the pen's path. A point that is not finite leaves a gap. */
export function trace(pen: CanvasRenderingContext2D, points: Iterable<Pixel>): void {
  let isDown = false;
  for (const [x, y] of points) {
    const isPlaced = Number.isFinite(x + y);
    if (isPlaced && isDown) pen.lineTo(nearby(x), nearby(y));
    else if (isPlaced) pen.moveTo(nearby(x), nearby(y));
    isDown = isPlaced;
  }
}

export function stroke(
  pen: CanvasRenderingContext2D,
  lines: readonly (readonly Pixel[])[],
  colour: string,
  thickness: number,
): void {
  pen.beginPath();
  for (const line of lines) trace(pen, line);
  pen.strokeStyle = colour;
  pen.lineWidth = thickness;
  pen.stroke();
}

export function dot(
  pen: CanvasRenderingContext2D,
  [x, y]: Pixel,
  radius: number,
  colour: string,
): void {
  pen.beginPath();
  pen.arc(x, y, radius, 0, 2 * Math.PI);
  pen.fillStyle = colour;
  pen.fill();
}
