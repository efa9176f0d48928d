import { NagumoError } from '@nagumo/core';

export const MOST_BYTES = 256 * 2 ** 20;
/** Text takes many times its size in memory while it is read. */
export const MOST_TEXT_BYTES = 32 * 2 ** 20;
const MOST_VALUES = 2 ** 25;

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
