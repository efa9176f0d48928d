// A problem from a file in any of the formats that Nagumo reads.
import { dirname } from 'node:path';
import type { Problem } from '@nagumo/core';
import { defineProblem, formatProblem, parseProblem, type ProblemOptions } from '@nagumo/equations';
import { createFileLoader } from './inputs/loader.js';
import { readTextFile } from './text-file.js';
import { translateOde } from './xppaut/translate.js';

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

/** Reads a problem file with the data files that it names, or an .ode file. */
export function loadProblem(
  path: string,
  settings: Pick<ProblemOptions, 'set' | 'solver'> = {},
): ProblemFile {
  const { text, warnings } = readTextFile(path);
  const files = createFileLoader(dirname(path));
  const options = { ...settings, file: path, files };
  const read = isOdeFile(path)
    ? parseOde(text, options)
    : { problem: parseProblem(text, options), warnings: [] };
  return { problem: read.problem, warnings: [...warnings, ...read.warnings, ...files.warnings] };
}
