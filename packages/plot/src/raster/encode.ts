import { encode } from 'fast-png';
import { GIFEncoder, nearestColorIndex } from 'gifenc/dist/gifenc.esm.js';
import type { Canvas } from './canvas.js';
import { channelsOf, type Colour } from './colour.js';

export function encodePng({ width, height, pixels }: Canvas): Uint8Array {
  const data = new Uint8Array(3 * pixels.length);
  for (let pixel = 0; pixel < pixels.length; pixel++) {
    data[3 * pixel] = pixels[pixel] >> 16;
    data[3 * pixel + 1] = pixels[pixel] >> 8;
    data[3 * pixel + 2] = pixels[pixel];
  }
  return encode({ width, height, data, channels: 3 }, { zlib: { level: 1 } });
}

const UNCHANGED = 255;
const LEAVE_IN_PLACE = 1;

/** What a GIF shows so far, and how each frame changes that. */
class Screen {
  /** The nearest palette entry, once it is known, for colours that agree in 6 bits a channel. */
  private readonly nearest = new Uint8Array(1 << 18).fill(UNCHANGED);
  private readonly colours: Int32Array;
  private readonly entries: Uint8Array;
  private readonly changes: Uint8Array;

  constructor(
    private readonly table: number[][],
    pixels: number,
  ) {
    this.colours = new Int32Array(pixels).fill(-1);
    this.entries = new Uint8Array(pixels).fill(UNCHANGED);
    this.changes = new Uint8Array(pixels);
  }

  /** Each pixel's new palette entry, or UNCHANGED. It is valid until the next call. */
  show(pixels: Int32Array): Uint8Array {
    const { nearest, colours, entries, changes } = this;
    changes.fill(UNCHANGED);
    for (let pixel = 0; pixel < pixels.length; pixel++) {
      const colour = pixels[pixel];
      if (colour === colours[pixel]) continue;
      colours[pixel] = colour;
      const key = ((colour >> 6) & 0x3f000) | ((colour >> 4) & 0xfc0) | ((colour >> 2) & 0x3f);
      if (nearest[key] === UNCHANGED)
        nearest[key] = nearestColorIndex(this.table, channelsOf(colour));
      if (nearest[key] !== entries[pixel]) changes[pixel] = entries[pixel] = nearest[key];
    }
    return changes;
  }
}

export interface AnimationFrame {
  readonly canvas: Canvas;
  readonly milliseconds: number;
}

/** A looping GIF of frames of one size, in at most 255 colours. Only what changes is stored. */
export function encodeGif(
  frames: Iterable<AnimationFrame>,
  palette: readonly Colour[],
): Uint8Array {
  const table = palette.map(channelsOf);
  const fullTable = Array.from({ length: 256 }, (_, entry) => table[entry] ?? table[0]);
  const encoder = GIFEncoder();
  let screen: Screen | undefined;
  for (const { canvas, milliseconds } of frames) {
    const first = screen === undefined;
    screen ??= new Screen(table, canvas.pixels.length);
    encoder.writeFrame(screen.show(canvas.pixels), canvas.width, canvas.height, {
      palette: first ? fullTable : undefined,
      delay: milliseconds,
      transparent: !first,
      transparentIndex: UNCHANGED,
      dispose: LEAVE_IN_PLACE,
    });
  }
  encoder.finish();
  return encoder.bytes();
}
