import { operations } from '@nagumo/equations/internal';

/** The operations that are `Math`'s own functions. */
const OF_MATH = ['sin', 'cos', 'tan', 'asin', 'acos', 'atan', 'atan2'] as const;

/**
 * Where a function that kernels call out to stands in the list that every thread has, or −1.
 * A program's own functions are not among them: their closures cannot be sent.
 */
export function commonIndexOf(callee: unknown): number {
  return [...OF_MATH, 'erf' as const].findIndex((name) => operations[name] === callee);
}

/** That list as source text. `erf` refers to nothing outside itself. */
export function commonFunctionsSource(): string {
  return `[${[...OF_MATH.map((name) => `Math.${name}`), operations.erf.toString()].join(', ')}]`;
}
