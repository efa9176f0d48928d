// Shaded tubes that hide one another, drawn as rows of overlapping spheres with a depth buffer.
import type { Box, Canvas } from './canvas.js';
import { mix, PAPER, type Colour } from './colour.js';

/** In pixels from the top left of an area, and towards the viewer. */
export type DeepPoint = readonly [x: number, y: number, nearness: number];

export interface Tube {
  readonly points: readonly DeepPoint[];
  readonly colour: Colour;
}

/** Samples along each side of a pixel. */
const FINE = 2;
const BLACK: Colour = 0x000000;
/** From the upper left, and in front. */
const LIGHT = [-0.35, -0.45, 0.82];

/** From the dark rim at 0, through the colour itself, to the highlight at 1. */
export function shadeOf(colour: Colour, light: number): Colour {
  const own = 0.85;
  if (light < own) return mix(BLACK, colour, 0.25 + (0.75 * light) / own);
  return mix(colour, PAPER, (0.4 * (light - own)) / (1 - own));
}

export class TubeBrush {
  private readonly width: number;
  private readonly nearness: Float32Array;
  private readonly colours: Int32Array;

  constructor(
    private readonly area: Box,
    private readonly radius: number,
  ) {
    this.width = FINE * area.width;
    this.nearness = new Float32Array(this.width * FINE * area.height);
    this.colours = new Int32Array(this.nearness.length);
  }

  draw(canvas: Canvas, tubes: readonly Tube[]): void {
    this.nearness.fill(-Infinity);
    for (const { points, colour } of tubes) {
      points.forEach((to, index) => this.sweep(points[Math.max(0, index - 1)], to, colour));
    }
    this.blendInto(canvas);
  }

  private sweep(from: DeepPoint, to: DeepPoint, colour: Colour): void {
    const length = Math.hypot(to[0] - from[0], to[1] - from[1], to[2] - from[2]);
    const steps = Math.max(1, Math.ceil(FINE * Math.min(length, this.width)));
    for (let step = 1; step <= steps; step++) {
      const [x, y, z] = from.map((start, i) => FINE * (start + ((to[i] - start) * step) / steps));
      this.sphere(x, y, z, colour);
    }
  }

  private sphere(x: number, y: number, z: number, colour: Colour): void {
    const radius = FINE * this.radius;
    const lastRow = Math.min(FINE * this.area.height - 1, y + radius);
    const lastColumn = Math.min(this.width - 1, x + radius);
    for (let row = Math.max(0, Math.floor(y - radius)); row <= lastRow; row++) {
      for (let column = Math.max(0, Math.floor(x - radius)); column <= lastColumn; column++) {
        const across = (column + 0.5 - x) / radius;
        const down = (row + 0.5 - y) / radius;
        const squared = 1 - across * across - down * down;
        if (squared <= 0) continue;
        const out = Math.sqrt(squared);
        const sample = row * this.width + column;
        if (z + radius * out <= this.nearness[sample]) continue;
        this.nearness[sample] = z + radius * out;
        const light = across * LIGHT[0] + down * LIGHT[1] + out * LIGHT[2];
        this.colours[sample] = shadeOf(colour, Math.min(1, Math.max(0, light)));
      }
    }
  }

  private blendInto(canvas: Canvas): void {
    const { area, nearness, colours } = this;
    for (let row = 0; row < area.height; row++) {
      for (let column = 0; column < area.width; column++) {
        let hits = 0;
        let mean = 0;
        for (let down = 0; down < FINE; down++) {
          const first = (FINE * row + down) * this.width + FINE * column;
          for (let sample = first; sample < first + FINE; sample++) {
            if (nearness[sample] > -Infinity) mean = mix(mean, colours[sample], 1 / ++hits);
          }
        }
        if (hits === 0) continue;
        const pixel = (area.top + row) * canvas.width + area.left + column;
        canvas.pixels[pixel] = mix(canvas.pixels[pixel], mean, hits / (FINE * FINE));
      }
    }
  }
}
