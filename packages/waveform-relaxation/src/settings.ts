// Solver keys that take counts and positive numbers, which the resolver knows only as numbers.
import type { Problem } from '@nagumo/core';

export function numberOption({ solver }: Problem, key: string): number | undefined {
  const value = solver[key];
  return typeof value === 'number' ? value : undefined;
}

/** Why one of these keys has a value that cannot be used, if one has. */
export function numberFault(
  problem: Problem,
  keys: { readonly counts: readonly string[]; readonly positives: readonly string[] },
): string | undefined {
  for (const key of keys.counts) {
    const value = numberOption(problem, key) ?? 1;
    if (!(Number.isInteger(value) && value >= 1)) {
      return `needs a whole number of at least 1 for ${key}, not ${value}`;
    }
  }
  for (const key of keys.positives) {
    const value = numberOption(problem, key) ?? 1;
    if (!(value > 0)) return `needs a positive ${key}, not ${value}`;
  }
  return undefined;
}
