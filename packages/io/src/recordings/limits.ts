import { NagumoError } from '@nagumo/core';
import { PIECE_BYTES, type OpenFile } from './file-pieces.js';

/** As many as a .npy array may hold. */
const MOST_SAMPLES = 2 ** 25;
const MOST_TABLE_BYTES = 2 ** 30;
const LINE_FEED = 0x0a;
const REMEDY = 'Save a shorter stretch of it, or resample it at a lower rate.';

export function checkLength(path: string, count: number, unit: 'samples' | 'lines'): void {
  if (count <= MOST_SAMPLES) return;
  const reason = `${path} has more than the limit of ${MOST_SAMPLES} ${unit}.`;
  throw new NagumoError('input', reason, { remedy: REMEDY });
}

/** Counts the lines before any is kept, which takes a small share of the time to read them. */
export function checkTable(file: OpenFile): void {
  const { path, size } = file;
  if (size > MOST_TABLE_BYTES) {
    const reason = `${path} is larger than the limit of 1 GiB for a table.`;
    throw new NagumoError('input', reason, { remedy: REMEDY });
  }
  if (size <= MOST_SAMPLES) return;
  for (let [position, lines] = [0, 0]; position < size; position += PIECE_BYTES) {
    lines += lineFeedsIn(file.bytesAt(position, PIECE_BYTES));
    checkLength(path, lines, 'lines');
  }
}

function lineFeedsIn(bytes: Uint8Array): number {
  let count = 0;
  for (let at = 0; at < bytes.length; at++) if (bytes[at] === LINE_FEED) count++;
  return count;
}
