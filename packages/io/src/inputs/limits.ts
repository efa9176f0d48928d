import { NagumoError } from '@nagumo/core';
import { lineAt } from '../text-file.js';

export const MOST_BYTES = 256 * 2 ** 20;
/** Text takes many times its size in memory while it is read. */
export const MOST_TEXT_BYTES = 32 * 2 ** 20;
const MOST_VALUES = 2 ** 25;
const MOST_LINES = 1_000_000;
const MOST_CELLS = 2 ** 23;

export function checkTextSize(path: string, size: number): void {
  if (size <= MOST_TEXT_BYTES) return;
  const reason = `${path} is larger than the limit of ${MOST_TEXT_BYTES / 2 ** 20} MiB for text.`;
  throw new NagumoError('input', reason, { remedy: 'Save a large array as .npy.' });
}

/** Counts before it splits, as each line then takes some hundred bytes. */
export function splitLines(path: string, text: string): string[] {
  if (lineAt(text, text.length - 1, MOST_LINES) <= MOST_LINES) return text.split('\n');
  throw new NagumoError('input', `${path} has more than the limit of ${MOST_LINES} lines.`, {
    remedy: 'Thin it out, or save a large array as .npy.',
  });
}

/** Counts the separators, before the cells are split. A space stands for any run of them. */
export function checkCells(path: string, text: string, delimiter: string): void {
  const code = delimiter.charCodeAt(0);
  let count = 0;
  for (let at = 0; at < text.length && count <= MOST_CELLS; at++) {
    if (text.charCodeAt(at) === code && (delimiter !== ' ' || text[at + 1] !== ' ')) count++;
  }
  if (count <= MOST_CELLS) return;
  throw new NagumoError('input', `${path} has more than the limit of ${MOST_CELLS} cells.`, {
    remedy: 'Thin it out, or save a large array as .npy.',
  });
}

/** Refuses, before anything is allocated, an array that is empty or far too large. */
export function checkShape(path: string, shape: readonly number[]): void {
  const count = shape.reduce((product, size) => product * size, 1);
  if (count === 0) throw new NagumoError('input', `${path} holds no numbers.`);
  if (count <= MOST_VALUES) return;
  const reason = `${path} holds ${shape.join(' × ')} values, and the limit is ${MOST_VALUES}.`;
  throw new NagumoError('input', reason, {
    remedy: 'Scale it down to about the size of the grid.',
  });
}
