import { lstatSync, mkdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { NagumoError } from '@nagumo/core';
import { codeOf, writing } from './file-errors.js';
import { partialName, replaceFile } from './replace-file.js';

/** Marks a folder as a result, and lists what was written there, a name on each line. */
const MANIFEST = '.nagumo-files';
const DEFAULT_PARENT = 'results';

export interface ResultFolder {
  readonly path: string;
  /** Records one of the planned files or folders as part of the result, and gives its path. */
  claim(name: string): string;
  write(name: string, content: string | Uint8Array): void;
}

export interface FolderRequest {
  /** Without it, the folder is the first of results/<name>, results/<name>-2, … that is free. */
  readonly path?: string;
  readonly name: string;
  /** All that may be written. */
  readonly files: readonly string[];
  /** Lets an earlier result be removed. Files that Nagumo did not write never are. */
  readonly overwrite?: boolean;
}

function exists(path: string): boolean {
  return lstatSync(path, { throwIfNoEntry: false }) !== undefined;
}

/** The names in the folder's manifest. None can lead out of the folder. */
function earlierFiles(path: string): string[] | undefined {
  if (!exists(join(path, MANIFEST))) return undefined;
  const lines = readFileSync(join(path, MANIFEST), 'utf8').split(/\r?\n/);
  return lines.filter((name) => /^\w[\w.-]*$/.test(name));
}

/** Refuses a folder in which something would be lost; otherwise gives the files to remove. */
function checkFolder(path: string, { files, overwrite }: FolderRequest): string[] {
  const found = statSync(path, { throwIfNoEntry: false });
  if (found && !found.isDirectory()) {
    const remedy = 'Name a folder for the result.';
    throw new NagumoError('input', `${path} is a file.`, { remedy });
  }
  const earlier = earlierFiles(path);
  const foreign = files.find((name) => exists(join(path, name)) && !earlier?.includes(name));
  if (foreign !== undefined) {
    const reason = `The result would replace ${join(path, foreign)}, which Nagumo did not write.`;
    throw new NagumoError('input', reason, { remedy: 'Move it away, or choose another folder.' });
  }
  if (earlier && !overwrite) {
    const remedy = 'Choose another folder, or add --overwrite to replace that result.';
    throw new NagumoError('input', `${path} already holds a result.`, { remedy });
  }
  return earlier ? [...earlier, ...earlier.map(partialName), MANIFEST] : [];
}

/** False if it was there already. */
function makeFolder(path: string): boolean {
  try {
    mkdirSync(path);
    return true;
  } catch (error) {
    if (codeOf(error) === 'EEXIST') return false;
    if (codeOf(error) !== 'ENOENT' || exists(dirname(path))) throw error;
    makeFolder(dirname(path));
    return makeFolder(path);
  }
}

function makeFreshFolder(first: string): string {
  for (let number = 1; ; number++) {
    const path = number === 1 ? first : `${first}-${number}`;
    if (makeFolder(path)) return path;
  }
}

function takeOverFolder(path: string, request: FolderRequest): string {
  makeFolder(path);
  for (const name of checkFolder(path, request)) {
    rmSync(join(path, name), { recursive: true, force: true });
  }
  return path;
}

function openFolder(path: string, files: readonly string[]): ResultFolder {
  const manifest = join(path, MANIFEST);
  // Exclusive, so that only one of two runs that start together gets the folder.
  writeFileSync(manifest, '', { flag: 'wx' });
  function claim(name: string): string {
    if (!files.includes(name)) throw new Error(`${name} was not planned for this result.`);
    writing(manifest, () => writeFileSync(manifest, `${name}\n`, { flag: 'a' }));
    return join(path, name);
  }
  return { path, claim, write: (name, content) => replaceFile(claim(name), content) };
}

/**
 * Refuses an unsuitable folder at once, and changes nothing on disk until `create` is called.
 * Call that when the input is known to be good, so that a mistake costs no earlier result.
 */
export function planResultFolder(request: FolderRequest): { create(): ResultFolder } {
  const name = basename(request.name).replace(/[^\p{L}\p{N}_.-]+|^\.+/gu, '-') || 'result';
  const path = request.path ?? join(DEFAULT_PARENT, name);
  const isFixed = request.path !== undefined || request.overwrite;
  if (isFixed) writing(path, () => checkFolder(path, request));
  return {
    create: () =>
      writing(path, () => {
        const made = isFixed ? takeOverFolder(path, request) : makeFreshFolder(path);
        return openFolder(made, request.files);
      }),
  };
}
