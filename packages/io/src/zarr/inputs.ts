// Copies of the files that a run read. Zarr readers ignore their folder.
import { mkdirSync } from 'node:fs';
import { basename, join } from 'node:path';
import { NagumoError, type FileLoader } from '@nagumo/core';
import { writing } from '../file-errors.js';
import { diskLoader } from '../disk.js';
import type { InputFiles } from '../inputs/loader.js';
import { replaceFile } from '../replace-file.js';
import type { StoredInput } from './format.js';

/** No array's name has a hyphen. */
const FOLDER = 'input-files';

export function storeInputs(store: string, inputs: InputFiles): StoredInput[] | undefined {
  if (inputs.size === 0) return undefined;
  writing(store, () => mkdirSync(join(store, FOLDER), { recursive: true }));
  return [...inputs].map(([path, bytes], index) => {
    const copy = `${FOLDER}/${index + 1}-${basename(path)
      .replace(/[^\w.-]/g, '_')
      .slice(-80)}`;
    replaceFile(join(store, copy), bytes);
    return { path, copy };
  });
}

export function storedLoader(store: string, inputs: readonly StoredInput[] = []): FileLoader {
  return diskLoader((written) => {
    const input = inputs.find(({ path }) => path === written);
    if (input) return join(store, FOLDER, basename(input.copy));
    throw new NagumoError('input', `The result ${store} has no copy of ${written}.`);
  });
}
