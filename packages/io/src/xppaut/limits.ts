import type { NagumoError } from '@nagumo/core';
import { quoted, refusal, type Snippet } from './source.js';

/** Far above real use, and low enough that a refusal is quick. See docs/limits.md. */
export const limits = {
  /** Of the statements, with arrays written out. */
  characters: 500_000,
  statements: 25_000,
  lineLength: 20_000,
  elements: 10_000,
  brackets: 200,
  /** A sum of n terms is n deep. */
  depth: 1000,
  /** The names, numbers and signs of all formulas, with sums written out. */
  steps: 200_000,
  /** Quantities, each of which uses the next. */
  chain: 1000,
  /** Functions, each of which calls the next. */
  calls: 200,
} as const;

export function tooLarge(at: Snippet): NagumoError {
  const reason = 'The formulas grow too large when arrays, sums and functions are written out.';
  return refusal(at, reason, 'Shorten the arrays and sums.');
}

export function chainTooLong(name: Snippet): NagumoError {
  const chain = `${limits.chain} quantities, or ${limits.calls} functions`;
  const reason = `${quoted(name)} is in a chain of more than ${chain}, each using the next.`;
  return refusal(name, reason, 'Join some of them in one formula.');
}
