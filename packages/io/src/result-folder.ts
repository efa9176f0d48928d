import { lstatSync, mkdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { NagumoError } from '@nagumo/core';
import { codeOf, writing } from './file-errors.js';
import { lockFolder, refuseIfHeld } from './folder-lock.js';
import { partialName, replaceFile } from './replace-file.js';

/** Marks a folder as a result, and lists what was written there, a name on each line. */
const MANIFEST = '.nagumo-files';
const DEFAULT_PARENT = 'results';

export interface ResultFolder {
  readonly path: string;
  /** Records one of the planned files or folders as part of the result, and gives its path. */
  claim(name: string): string;
  write(name: string, content: string | Uint8Array): void;
  /** Lets other processes write there. The end of this one does that too. */
  close(): void;
}

export interface FolderRequest {
  /** Without it, the folder is the first of results/<name>, results/<name>-2, … that is free. */
  readonly path?: string;
  readonly name: string;
  /** All that may be written. */
  readonly files: readonly string[];
  /** Lets an earlier result be removed. Files that Nagumo did not write never are. */
  readonly overwrite?: boolean;
  /** Goes on with an earlier result. These files of it stay; the others go as they are written anew. */
  readonly keep?: readonly string[];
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
function checkFolder(path: string, { files, overwrite, keep }: FolderRequest): string[] {
  const found = statSync(path, { throwIfNoEntry: false });
  if (found && !found.isDirectory()) {
    const remedy = 'Name a folder for the result.';
    throw new NagumoError('input', `${path} is a file.`, { remedy });
  }
  if (found) refuseIfHeld(path);
  const earlier = earlierFiles(path);
  const foreign = files.find((name) => exists(join(path, name)) && !earlier?.includes(name));
  if (foreign !== undefined) {
    const reason = `The result would replace ${join(path, foreign)}, which Nagumo did not write.`;
    throw new NagumoError('input', reason, { remedy: 'Move it away, or choose another folder.' });
  }
  if (keep) return [];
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

function removeFrom(folder: string, name: string): void {
  rmSync(join(folder, name), { recursive: true, force: true });
}

function openFolder(path: string, request: FolderRequest): ResultFolder {
  const { files, keep } = request;
  const manifest = join(path, MANIFEST);
  const close = lockFolder(path);
  try {
    for (const name of checkFolder(path, request)) removeFrom(path, name);
    writeFileSync(manifest, '', { flag: 'a' });
  } catch (error) {
    close();
    throw error;
  }
  const earlier = new Set(earlierFiles(path));
  const outdated = new Set([...earlier].filter((name) => !keep?.includes(name)));

  function claim(name: string): string {
    if (!files.includes(name)) throw new Error(`${name} was not planned for this result.`);
    writing(manifest, () => {
      if (outdated.delete(name)) removeFrom(path, name);
      if (!earlier.has(name)) writeFileSync(manifest, `${name}\n`, { flag: 'a' });
    });
    return join(path, name);
  }
  return { path, claim, write: (name, content) => replaceFile(claim(name), content), close };
}

function defaultPath(name: string): string {
  const safe = basename(name).replace(/[^\p{L}\p{N}_.-]+|^\.+/gu, '-') || 'result';
  return join(DEFAULT_PARENT, safe);
}

/** Where the latest result of this name went, if no folder was named for it. */
export function latestResultFolder(name: string): string {
  const first = defaultPath(name);
  let number = 1;
  while (exists(`${first}-${number + 1}`)) number++;
  return number === 1 ? first : `${first}-${number}`;
}

/** The files of the result in a folder, which is held from now on. None if there is no result. */
export function holdResultFolder(path: string): readonly string[] {
  return writing(path, () => {
    if (!statSync(path, { throwIfNoEntry: false })?.isDirectory()) return [];
    lockFolder(path);
    return earlierFiles(path) ?? [];
  });
}

/**
 * Refuses an unsuitable folder at once, and changes nothing on disk until `create` is called.
 * Call that when the input is known to be good, so that a mistake costs no earlier result.
 */
export function planResultFolder(request: FolderRequest): { create(): ResultFolder } {
  const path = request.path ?? defaultPath(request.name);
  const isFixed = request.path !== undefined || request.overwrite;
  if (isFixed) writing(path, () => checkFolder(path, request));
  return {
    create: () =>
      writing(path, () => {
        if (isFixed) makeFolder(path);
        return openFolder(isFixed ? path : makeFreshFolder(path), request);
      }),
  };
}
