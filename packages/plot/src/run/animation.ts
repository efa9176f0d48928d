import type { Figure } from '../figure/layout.js';
import { formatAlike } from '../figure/scale.js';
import { Canvas } from '../raster/canvas.js';
import { INK, NO_VALUE, tintsOf, type Colour } from '../raster/colour.js';
import { encodeGif, type AnimationFrame } from '../raster/encode.js';

/** Each frame takes time to draw and room to store. A longer run shows at least half as many. */
export const MOST_ANIMATION_FRAMES = 64;

/** "t = …" for each time, all with the same number of decimals. */
export function timeCaptions(times: readonly number[]): string[] {
  const largest = Math.max(...times.map(Math.abs)) || 1;
  const interval = times.length > 1 ? times[1] - times[0] : largest;
  // The coarsest last digit that shows every time exactly, down to a hundredth of the interval.
  let digit = 10 ** Math.floor(Math.log10(interval));
  const isExact = (time: number): boolean =>
    Math.abs(time / digit - Math.round(time / digit)) < 1e-6;
  for (let added = 0; added < 2 && !times.every(isExact); added++) digit /= 10;
  const format = formatAlike(largest, digit);
  return times.map((time) => `t = ${format(time)}`);
}

/** Plays for some five seconds, and rests on the last frame. `colours` are those of the data. */
export function animate(
  figure: Figure,
  captions: readonly string[],
  colours: readonly Colour[],
  drawFrame: (canvas: Canvas, index: number) => void,
): Uint8Array {
  const interval = Math.min(400, Math.max(60, 5000 / captions.length));
  function* frames(): Generator<AnimationFrame> {
    const canvas = new Canvas(figure.canvas.width, figure.canvas.height);
    for (const [index, caption] of captions.entries()) {
      canvas.pixels.set(figure.canvas.pixels);
      figure.drawCaption(canvas, caption);
      drawFrame(canvas, index);
      yield { canvas, milliseconds: index === captions.length - 1 ? 1500 : interval };
    }
  }
  return encodeGif(frames(), [...tintsOf(INK, 24), NO_VALUE, ...colours]);
}
