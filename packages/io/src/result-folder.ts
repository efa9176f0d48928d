import { lstatSync, mkdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { NagumoError } from '@nagumo/core';
import { codeOf, writing } from './file-errors.js';
import { lockFolder, refuseIfHeld } from './folder-lock.js';
import { partialName, replaceFile } from './replace-file.js';
import { FORMAT_VERSION, refuseLaterFormat } from './stored-format.js';

/** Marks a folder as a result: the format of its files, and then their names, each on a line. */
const MANIFEST = '.nagumo-files';
const HEADING = /^# nagumo_format (\d+)/;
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
  /** In place of `path`. It is this request's to close. */
  readonly held?: HeldFolder;
  /** Goes on with an earlier result. These files of it stay; the others go as they are written anew. */
  readonly keep?: readonly string[];
}

export interface HeldFolder extends Pick<ResultFolder, 'path' | 'close'> {
  /** Those of its result, if it has one. */
  readonly files?: readonly string[];
}

function exists(path: string): boolean {
  return lstatSync(path, { throwIfNoEntry: false }) !== undefined;
}

/** The names in the folder's manifest. None can lead out of the folder. */
function earlierFiles(path: string): string[] | undefined {
  if (!exists(join(path, MANIFEST))) return undefined;
  const lines = readFileSync(join(path, MANIFEST), 'utf8').split(/\r?\n/);
  refuseLaterFormat(path, Number(HEADING.exec(lines[0])?.[1] ?? FORMAT_VERSION));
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
  const close = request.held?.close ?? lockFolder(path);
  try {
    for (const name of checkFolder(path, request)) removeFrom(path, name);
    if (!exists(manifest)) writeFileSync(manifest, `# nagumo_format ${FORMAT_VERSION}\n`);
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
      earlier.add(name);
    });
    return join(path, name);
  }
  return { path, claim, write: (name, content) => replaceFile(claim(name), content), close };
}

function defaultPath(name: string): string {
  const safe = basename(name).replace(/[^\p{L}\p{M}\p{N}_.-]+|^\.+/gu, '-') || 'result';
  return join(DEFAULT_PARENT, safe);
}

/** Where the latest result of this name went, if no folder was named for it. */
function latestFolder(name: string): string {
  const first = defaultPath(name);
  let number = 1;
  while (exists(`${first}-${number + 1}`)) number++;
  return number === 1 ? first : `${first}-${number}`;
}

/**
 * Keeps other processes out of a folder, so that its result can be read and then continued. Without
 * a path it takes the latest folder of the name. Undefined if there is no such folder.
 */
export function holdResultFolder(
  request: Pick<FolderRequest, 'path' | 'name'>,
): HeldFolder | undefined {
  const path = request.path ?? latestFolder(request.name);
  return writing(path, () => {
    if (!statSync(path, { throwIfNoEntry: false })?.isDirectory()) return undefined;
    const close = lockFolder(path);
    try {
      return { path, files: earlierFiles(path), close };
    } catch (error) {
      close();
      throw error;
    }
  });
}

/**
 * Refuses an unsuitable folder at once, and changes nothing on disk until `create` is called.
 * Call that when the input is known to be good, so that a mistake costs no earlier result.
 */
export function planResultFolder(request: FolderRequest): { create(): ResultFolder } {
  const named = request.held?.path ?? request.path;
  const path = named ?? defaultPath(request.name);
  const isFixed = named !== undefined || request.overwrite;
  if (isFixed) writing(path, () => checkFolder(path, request));
  return {
    create: () =>
      writing(path, () => {
        if (isFixed) makeFolder(path);
        return openFolder(isFixed ? path : makeFreshFolder(path), request);
      }),
  };
}
