import { NagumoError } from '@nagumo/core';
import { MOST_BYTES } from '../inputs/limits.js';
import { readNpy, screenNpy } from '../inputs/npy.js';
import { chooseColumns, type Channel } from './channel.js';
import { PIECE_BYTES, type OpenFile } from './file-pieces.js';

const HEAD_ROWS = 5000;

/** A .npy array of one dimension, or of two, of which the longer is time. */
export function readArrayChannel(file: OpenFile, wanted: string | number | undefined): Channel {
  const { path, size } = file;
  if (size > MOST_BYTES) {
    const reason = `${path} is larger than the limit of ${MOST_BYTES / 2 ** 20} MiB for .npy.`;
    throw new NagumoError('input', reason, { remedy: 'Save one channel, or save it as float32.' });
  }
  screenNpy(path, file.bytesAt(0, PIECE_BYTES));
  const { shape, values } = readNpy(path, file.bytesAt(0, size));
  if (shape.length > 2) {
    throw new NagumoError('input', `${path} has ${shape.length} dimensions, not 1 or 2.`);
  }
  const [fastest, slowest = 1] = shape;
  const [length, width] = [Math.max(fastest, slowest), Math.min(fastest, slowest)];
  const all = values instanceof Float64Array ? values : Float64Array.from(values);
  function columnOf(k: number, rows: number): Float64Array {
    if (fastest === length) return all.subarray(k * length, k * length + rows);
    const column = new Float64Array(rows);
    for (let i = 0; i < rows; i++) column[i] = all[i * width + k];
    return column;
  }
  const columns = Array.from({ length: width }, (_, k) => ({
    headings: [],
    values: columnOf(k, Math.min(length, HEAD_ROWS)),
  }));
  const { signal, clock, ...choice } = chooseColumns(path, columns, wanted);
  return {
    ...choice,
    samples: columnOf(signal, length),
    stamps: clock === undefined ? undefined : columnOf(clock, length),
    placeOf: placeInArray,
  };
}

function placeInArray(index: number): string {
  return `index ${index}`;
}
