import { existsSync, mkdirSync } from 'node:fs';
import { basename, join } from 'node:path';
import { writing } from '../file-errors.js';
import { paced } from '../pacing.js';
import { replaceFile } from '../replace-file.js';

export interface VtkSeries {
  append(time: number, content: Uint8Array): void;
  /** Lists the next file if an earlier run left it, and says whether it did. */
  adopt(time: number): boolean;
  /** Brings the index up to date. Call it at the end. */
  flush(): void;
}

/**
 * Numbered VTK files in a folder, and beside it an index of their times. ParaView opens the
 * index, whose name must end in ".vtk.series". It never lists a file that is not whole.
 */
export function createVtkSeries(index: string, folder: string): VtkSeries {
  const stem = basename(index, '.vtk.series');
  const files: { name: string; time: number }[] = [];
  writing(folder, () => mkdirSync(folder, { recursive: true }));
  const flush = (): void =>
    replaceFile(index, JSON.stringify({ 'file-series-version': '1.0', files }, undefined, 1));
  const flushIfDue = paced(flush);
  const nextName = (): string => `${stem}-${String(files.length).padStart(4, '0')}.vtk`;
  function list(time: number): void {
    files.push({ name: `${basename(folder)}/${nextName()}`, time });
    flushIfDue();
  }
  return {
    append(time, content) {
      replaceFile(join(folder, nextName()), content);
      list(time);
    },
    adopt(time) {
      const isThere = existsSync(join(folder, nextName()));
      if (isThere) list(time);
      return isThere;
    },
    flush,
  };
}
