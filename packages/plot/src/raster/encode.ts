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
  return encode({ width, height, data, channels: 3 }, { zlib: { level: 2 } });
}

const UNCHANGED = 255;
const LEAVE_IN_PLACE = 1;

/** Finds the nearest palette entry, and remembers it for all colours that agree in 6 bits a channel. */
function createColourMatcher(table: number[][]): (colour: Colour) => number {
  const known = new Uint8Array(1 << 18).fill(UNCHANGED);
  const keyOf = (colour: Colour): number =>
    ((colour >> 6) & 0x3f000) | ((colour >> 4) & 0xfc0) | ((colour >> 2) & 0x3f);
  return (colour) => {
    const key = keyOf(colour);
    if (known[key] === UNCHANGED) known[key] = nearestColorIndex(table, channelsOf(colour));
    return known[key];
  };
}

/** Puts a frame's palette entries in `shown`, and those that changed in `changes`. */
function findChanges(
  pixels: Int32Array,
  match: (colour: Colour) => number,
  shown: Uint8Array,
  changes: Uint8Array,
): void {
  for (let pixel = 0; pixel < pixels.length; pixel++) {
    const entry = match(pixels[pixel]);
    changes[pixel] = entry === shown[pixel] ? UNCHANGED : entry;
    shown[pixel] = entry;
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
  const match = createColourMatcher(table);
  const fullTable = Array.from({ length: 256 }, (_, entry) => table[entry] ?? table[0]);
  const encoder = GIFEncoder();
  let shown: Uint8Array | undefined;
  for (const { canvas, milliseconds } of frames) {
    const first = shown === undefined;
    shown ??= new Uint8Array(canvas.pixels.length).fill(UNCHANGED);
    const changes = new Uint8Array(shown.length);
    findChanges(canvas.pixels, match, shown, changes);
    encoder.writeFrame(changes, canvas.width, canvas.height, {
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
