import { dirname, parse } from 'node:path';
import { createFileLoader } from '@nagumo/io';
import type { CaseSettings, SweepDefinition } from '@nagumo/sweep';
import { loadWith, type LoadedProblem } from '../problem-command.js';

export const XPPAUT = 'xppaut';

/** One case, from the text that the sweep stored. `file` locates the data files, and any error. */
export function loadCase(
  { problem: text, language, solver = {} }: SweepDefinition,
  file: string,
  settings: CaseSettings,
): Promise<LoadedProblem> {
  const source = {
    name: parse(file).name,
    text,
    isOde: language === XPPAUT,
    warnings: [],
    files: createFileLoader(dirname(file)),
  };
  const set = Object.entries(settings).map(([name, value]) => [name, String(value)] as const);
  return loadWith(file, source, { set: Object.fromEntries(set), solver });
}
