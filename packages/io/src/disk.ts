// Brings files from the disk to the readers, which know only bytes.
import { closeSync, fstatSync, openSync, readSync } from 'node:fs';
import { isAbsolute, join } from 'node:path';
import { NagumoError } from '@nagumo/core';
import { reading } from './file-errors.js';
import { MOST_BYTES } from './inputs/limits.js';
import { loaderFrom, type InputLoader, type Screen } from './inputs/loader.js';
import { recordingIn, type RecordingFile, type RecordingRequest } from './recordings/read.js';
import { decodeText, type TextFile } from './text-file.js';

const MEBIBYTE = 2 ** 20;
const PIECE_BYTES = 2 ** 16;
/** A pipe or a device shows that it is too large only by filling this much memory. */
const MOST_STREAMED_BYTES = 64 * MEBIBYTE;

function tooLarge(path: string, byteLimit: number): NagumoError {
  const limit = byteLimit < MEBIBYTE ? `${byteLimit} bytes` : `${byteLimit / MEBIBYTE} MiB`;
  const remedy = 'Check that it is the file you meant.';
  return new NagumoError('input', `${path} is larger than the limit of ${limit}.`, { remedy });
}

/** Reads in pieces, because a pipe or a device has no size to ask for. */
function readAtMost(path: string, fileLimit: number, screen?: Screen): Buffer {
  const file = openSync(path, 'r');
  try {
    const stats = fstatSync(file);
    const { size } = stats;
    const byteLimit = stats.isFile() ? fileLimit : Math.min(fileLimit, MOST_STREAMED_BYTES);
    if (size > byteLimit) throw tooLarge(path, byteLimit);
    const pieces: Buffer[] = [];
    for (let total = 0; total <= byteLimit;) {
      // After the first piece, the rest of a regular file comes in one.
      const piece = Buffer.allocUnsafe(Math.max(PIECE_BYTES, total > 0 ? size - total : 0));
      const length = readSync(file, piece);
      if (length === 0) return Buffer.concat(pieces);
      if (total === 0 && size > length) screen?.(piece.subarray(0, length), size);
      pieces.push(length === piece.length ? piece : Buffer.from(piece.subarray(0, length)));
      total += length;
    }
    throw tooLarge(path, byteLimit);
  } finally {
    closeSync(file);
  }
}

export function readBytes(path: string, byteLimit: number, screen?: Screen): Buffer {
  return reading(path, () => readAtMost(path, byteLimit, screen));
}

/** Reads UTF-8 and UTF-16, with or without a byte-order mark, and failing those Windows-1252. */
export function readTextFile(path: string, { byteLimit = 4 * MEBIBYTE } = {}): TextFile {
  return decodeText(path, readBytes(path, byteLimit));
}

/** `locate` says where the file is that a problem calls by a path. */
export function diskLoader(locate: (written: string) => string): InputLoader {
  return loaderFrom(locate, (path, screen) => readBytes(path, MOST_BYTES, screen));
}

/** Reads PNG, .npy, CSV, VTK, SWC and STL files, by paths relative to the problem file's folder. */
export function createFileLoader(folder = '.'): InputLoader {
  return diskLoader((written) => (isAbsolute(written) ? written : join(folder, written)));
}

/** One signal from a table of text, a WAV file or a .npy array. Gaps and uneven steps are refused. */
export function readRecording(path: string, request: RecordingRequest = {}): RecordingFile {
  return reading(path, () => {
    const descriptor = openSync(path, 'r');
    function bytesAt(position: number, length: number): Buffer {
      const bytes = Buffer.allocUnsafe(length);
      return bytes.subarray(0, readSync(descriptor, bytes, 0, length, position));
    }
    try {
      return recordingIn({ path, size: fstatSync(descriptor).size, bytesAt }, request);
    } finally {
      closeSync(descriptor);
    }
  });
}
