// A problem from a file in any of the formats that Nagumo reads.
import { dirname } from 'node:path';
import { parseProblem, type ProblemOptions } from '@nagumo/equations';
import { createFileLoader, readTextFile } from './disk.js';
import { isOdeFile, parseOde, type ProblemFile } from './xppaut/parse.js';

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
