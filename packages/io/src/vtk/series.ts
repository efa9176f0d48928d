import { mkdirSync } from 'node:fs';
import { basename, join } from 'node:path';
import { writing } from '../file-errors.js';
import { paced } from '../pacing.js';
import { replaceFile } from '../replace-file.js';

export interface VtkSeries {
  append(time: number, content: Uint8Array): void;
  /** Brings the index up to date. Call it at the end. */
  flush(): void;
}

/**
 * Numbered VTK files in a new folder, and beside it an index of their times. ParaView opens the
 * index, whose name must end in ".vtk.series". It never lists a file that is not whole.
 */
export function createVtkSeries(index: string, folder: string): VtkSeries {
  const stem = basename(index, '.vtk.series');
  const files: { name: string; time: number }[] = [];
  writing(folder, () => mkdirSync(folder));
  const flush = (): void =>
    replaceFile(index, JSON.stringify({ 'file-series-version': '1.0', files }, undefined, 1));
  const flushIfDue = paced(flush);
  return {
    append(time, content) {
      const name = `${stem}-${String(files.length).padStart(4, '0')}.vtk`;
      replaceFile(join(folder, name), content);
      files.push({ name: `${basename(folder)}/${name}`, time });
      flushIfDue();
    },
    flush,
  };
}
