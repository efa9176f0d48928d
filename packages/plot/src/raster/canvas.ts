import { mix, PAPER, type Colour } from './colour.js';

/** In pixels, from the top left. The centre of pixel (i, j) is at (i + ½, j + ½). */
export type Point = readonly [x: number, y: number];

/** In whole pixels. */
export interface Box {
  readonly left: number;
  readonly top: number;
  readonly width: number;
  readonly height: number;
}

/** The share of each pixel in a box that a shape covers, row by row. */
export interface Coverage extends Box {
  readonly shares: Float32Array;
}

export class Canvas {
  readonly pixels: Int32Array;

  constructor(
    readonly width: number,
    readonly height: number,
  ) {
    this.pixels = new Int32Array(width * height).fill(PAPER);
  }

  fill({ left, top, width, height }: Box, colour: Colour): void {
    for (let y = top; y < top + height; y++) {
      const start = y * this.width + left;
      this.pixels.fill(colour, start, start + width);
    }
  }

  /** A line of one pixel just outside the box. */
  outline({ left, top, width, height }: Box, colour: Colour): void {
    this.fill({ left: left - 1, top: top - 1, width: width + 2, height: 1 }, colour);
    this.fill({ left: left - 1, top: top + height, width: width + 2, height: 1 }, colour);
    this.fill({ left: left - 1, top, width: 1, height }, colour);
    this.fill({ left: left + width, top, width: 1, height }, colour);
  }

  paint({ left, top, width, height, shares }: Coverage, colour: Colour, opacity = 1): void {
    const firstColumn = Math.max(0, -left);
    const endColumn = Math.min(width, this.width - left);
    const endRow = Math.min(height, this.height - top);
    for (let row = Math.max(0, -top); row < endRow; row++) {
      for (let column = firstColumn; column < endColumn; column++) {
        const share = shares[row * width + column];
        if (share <= 0) continue;
        const pixel = (top + row) * this.width + left + column;
        this.pixels[pixel] = mix(this.pixels[pixel], colour, Math.min(share, 1) * opacity);
      }
    }
  }
}
