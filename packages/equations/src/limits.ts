import type { NagumoError } from '@nagumo/core';
import { refusal, type Origin } from './origin.js';

/** Far above real use, and low enough that a refusal is quick. See docs/limits.md. */
export const limits = {
  characters: 500_000,
  yamlTokens: 40_000,
  yamlDepth: 32,
  keyLength: 1024,
  entries: 40_000,
  brackets: 200,
  /** Of an expanded tree, so that others may walk it recursively. A sum of n terms is n deep. */
  treeDepth: 1000,
  /** The nodes of one expanded formula, with shared parts written out. */
  treeSize: 1_000_000,
  /** Definitions or parameters, each waiting for the next. */
  chain: 200,
  /** The steps taken to expand all formulas of a problem. */
  expansion: 200_000,
  derivativeOrder: 16,
  frames: 10_000_000,
  gridNodes: 2 ** 31,
  compartments: 500_000,
} as const;

export function formatCount(count: number): string {
  return String(count).replace(/\B(?=(\d{3})+$)/g, ',');
}

export function tooDeep(origin: Origin): NagumoError {
  return refusal(
    origin,
    `This formula is more than ${limits.treeDepth} operations deep.`,
    'Put brackets round groups of terms in a long sum or product.',
  );
}

export function tooLarge(origin: Origin): NagumoError {
  return refusal(
    origin,
    'The formulas grow too large when definitions and operators are written out.',
    'Look for definitions that use each other many times over.',
  );
}

export function checkLength(characters: number, origin: Origin): void {
  if (characters <= limits.characters) return;
  const reason = `The text is longer than ${formatCount(limits.characters)} characters.`;
  throw refusal(origin, reason, 'Check that this is a problem file, not data.');
}
