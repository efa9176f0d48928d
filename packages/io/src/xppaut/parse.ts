import type { Problem } from '@nagumo/core';
import { defineProblem, formatProblem, type ProblemOptions } from '@nagumo/equations';
import { translateOde } from './translate.js';

export interface ProblemFile {
  readonly problem: Problem;
  readonly warnings: readonly string[];
}

export interface TranslatedProblem extends ProblemFile {
  /** As a problem file. With `set`, `parseProblem` makes the same problem of it. */
  readonly text: string;
  readonly set: Readonly<Record<string, string>>;
}

/** Windows editors may add ".txt". */
export const isOdeFile = (path: string): boolean => /\.ode(\.txt)?$/i.test(path);

/** Reads the text of an XPPAUT .ode file. Errors are placed in that text. */
export function parseOde(text: string, options: ProblemOptions = {}): TranslatedProblem {
  const { specification, places, set, warnings } = translateOde(text, options);
  const problem = defineProblem(specification, { ...options, set, places });
  return { problem, warnings, set, text: formatProblem(specification) };
}
