import { join } from 'node:path';
import type { WrittenResult } from '../result-files.js';
import { table, tell } from './text.js';

/** Lists the files for the user, and returns them as the JSON report has them. */
export function announce({ folder, files }: Pick<WrittenResult, 'folder' | 'files'>): object {
  tell('Saved', ...table(files.map(({ name, description }) => [join(folder, name), description])));
  return { folder, files: files.map(({ name }) => name) };
}
