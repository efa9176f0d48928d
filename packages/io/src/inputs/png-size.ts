// The decoder trusts a PNG's header, so its size is compared with the pixels that it holds first.
import { Unzlib } from 'fflate';

const FIRST_CHUNK = 8;
/** A chunk's length, type and checksum. */
const CHUNK_FRAME = 12;
/** By colour type: grey, RGB, palette, grey with alpha, RGBA. */
const SAMPLES_IN_PIXEL: Readonly<Record<number, number>> = { 0: 1, 2: 3, 3: 1, 4: 2, 6: 4 };
/** The first column and row of each pass, and its steps along them. */
const ONE_PASS = [[0, 0, 1, 1]];
const ADAM7 = [
  [0, 0, 8, 8],
  [4, 0, 8, 8],
  [0, 4, 4, 8],
  [2, 0, 4, 4],
  [0, 2, 2, 4],
  [1, 0, 2, 2],
  [0, 1, 1, 2],
];
/** Some programs pad the pixels. */
const SPARE_BYTES = 2 ** 16;
/** Inflates to 8 MiB at most. */
const COMPRESSED_PIECE = 2 ** 13;

function chunksOf(bytes: Buffer, type: string): Buffer[] {
  const chunks: Buffer[] = [];
  for (let at = FIRST_CHUNK; at + CHUNK_FRAME <= bytes.length;) {
    const length = bytes.readUInt32BE(at);
    const isWanted = bytes.toString('latin1', at + 4, at + 8) === type;
    if (isWanted) chunks.push(bytes.subarray(at + 8, at + 8 + length));
    at += CHUNK_FRAME + length;
  }
  return chunks;
}

/** Each row of each pass is a byte that names its filter, and then its pixels. */
function inflatedBytes(header: Buffer): number {
  const [width, height] = [header.readUInt32BE(0), header.readUInt32BE(4)];
  const [depth, colourType, , , isInterlaced] = header.subarray(8);
  const bitsInPixel = Math.min(depth, 16) * SAMPLES_IN_PIXEL[colourType];
  let total = 0;
  for (const [column, row, across, down] of isInterlaced ? ADAM7 : ONE_PASS) {
    const columns = Math.ceil((width - column) / across);
    const rows = Math.ceil((height - row) / down);
    if (columns > 0) total += rows * (1 + Math.ceil((columns * bitsInPixel) / 8));
  }
  return total;
}

/** Throws unless there is one header, at the start, and about as many pixels as it says. */
export function checkPixels(bytes: Buffer): void {
  const headers = chunksOf(bytes, 'IHDR');
  const startsWithHeader = bytes.toString('latin1', FIRST_CHUNK + 4, FIRST_CHUNK + 8) === 'IHDR';
  if (headers.length !== 1 || !startsWithHeader) throw new Error('There is not one header.');
  const expected = inflatedBytes(headers[0]);
  let length = 0;
  const inflater = new Unzlib((piece) => (length += piece.length));
  for (const chunk of chunksOf(bytes, 'IDAT')) {
    for (let at = 0; at < chunk.length; at += COMPRESSED_PIECE) {
      inflater.push(chunk.subarray(at, at + COMPRESSED_PIECE));
      if (!(length <= expected + SPARE_BYTES)) throw new Error('There are too many pixels.');
    }
  }
  if (!(length >= expected)) throw new Error('Pixels are missing.');
}
