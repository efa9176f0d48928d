// A recording may be larger than the memory that its samples need, so it is read in pieces.
import { NagumoError } from '@nagumo/core';
import { decodeText, utf16Order } from '../text-file.js';

export interface OpenFile {
  readonly path: string;
  readonly size: number;
  /** Fewer bytes at the end of the file. */
  bytesAt(position: number, length: number): Buffer;
}

export const PIECE_BYTES = 2 ** 20;

/** The length of the whole lines at the start of some bytes. A "\r" counts only if there is no "\n". */
function wholeLines(bytes: Buffer, order: ReturnType<typeof utf16Order>): number {
  for (const code of [0x0a, 0x0d]) {
    const unit = !order ? [code] : order === 'utf-16le' ? [code, 0] : [0, code];
    for (let at = bytes.length - unit.length; at >= 0; at -= unit.length) {
      if (unit.every((byte, k) => bytes[at + k] === byte)) return at + unit.length;
    }
  }
  return 0;
}

/** The file's lines, a piece at a time. Only the first piece has text, so only it can warn. */
export function* linePieces(file: OpenFile, warnings: string[]): Generator<string[]> {
  const order = utf16Order(file.bytesAt(0, 1024));
  for (let position = 0; position < file.size;) {
    const bytes = file.bytesAt(position, PIECE_BYTES);
    const isLast = bytes.length < PIECE_BYTES || position + bytes.length === file.size;
    const length = isLast ? bytes.length : wholeLines(bytes, order);
    if (length === 0) {
      const remedy = 'Save the recording with one sample in each row.';
      throw new NagumoError('input', `${file.path} has a line of over 1 MiB.`, { remedy });
    }
    const piece = decodeText(file.path, bytes.subarray(0, length));
    if (position === 0) warnings.push(...piece.warnings);
    position += length;
    yield piece.text.replace(/\n$/, '').split('\n');
  }
}
