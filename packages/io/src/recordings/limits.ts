import { NagumoError } from '@nagumo/core';
import type { OpenFile } from './file-pieces.js';

/** As many as a .npy array may hold. */
const MOST_SAMPLES = 2 ** 25;
const MOST_TABLE_BYTES = 2 ** 30;
const LINE_FEED = 0x0a;
/** So many stretches of a large table, of so many bytes, tell how long its lines are. */
const PROBES = { count: 64, bytes: 2 ** 16 };
const REMEDY = 'Save a shorter stretch of it, or resample it at a lower rate.';

export function checkLength(path: string, count: number, unit: 'samples' | 'lines'): void {
  if (count <= MOST_SAMPLES) return;
  const reason = `${path} has more than the limit of ${MOST_SAMPLES} ${unit}.`;
  throw new NagumoError('input', reason, { remedy: REMEDY });
}

/** Refuses at once a table that is clearly too long. One near the limit is counted as it is read. */
export function checkTable(file: OpenFile): void {
  const { path, size } = file;
  if (size > MOST_TABLE_BYTES) {
    const reason = `${path} is larger than the limit of 1 GiB for a table.`;
    throw new NagumoError('input', reason, { remedy: REMEDY });
  }
  if (size <= MOST_SAMPLES) return;
  let lineFeeds = 0;
  for (let probe = 0; probe < PROBES.count; probe++) {
    const bytes = file.bytesAt(Math.floor((probe * size) / PROBES.count), PROBES.bytes);
    for (let at = 0; at < bytes.length; at++) if (bytes[at] === LINE_FEED) lineFeeds++;
  }
  const estimate = (lineFeeds * size) / (PROBES.count * PROBES.bytes);
  checkLength(path, 0.99 * estimate, 'lines');
}
