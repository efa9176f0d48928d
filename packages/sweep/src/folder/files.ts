// Files that many processes, on many machines, may write and read at once.
import { randomBytes } from 'node:crypto';
import { linkSync, mkdirSync, readdirSync, readFileSync } from 'node:fs';
import { renameSync, rmSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { getSystemErrorMap } from 'node:util';
import { NagumoError } from '@nagumo/core';

/** What a process that was killed while it wrote may leave. */
export const PARTIAL = /^\..*\.[0-9a-f]{12}\.partial$/;

const DISK_FAULTS = ['ENOSPC', 'EDQUOT', 'EFBIG', 'EIO'];

const codeOf = (error: unknown): string | undefined => (error as NodeJS.ErrnoException).code;

/** Turns the system's refusal into an error for the user. */
export function accessing<Result>(verb: string, path: string, action: () => Result): Result {
  try {
    return action();
  } catch (error) {
    const { errno, code = '' } = error as NodeJS.ErrnoException;
    if (errno === undefined) throw error;
    const cause = getSystemErrorMap().get(errno)?.[1] ?? code;
    const kind = DISK_FAULTS.includes(code) ? 'computation' : 'input';
    throw new NagumoError(kind, `Cannot ${verb} ${path}: ${cause}.`);
  }
}

function ifPresent<Result>(path: string, read: () => Result): Result | undefined {
  return accessing('read', path, () => {
    try {
      return read();
    } catch (error) {
      if (codeOf(error) === 'ENOENT') return undefined;
      throw error;
    }
  });
}

export function namesIn(folder: string): string[] {
  return ifPresent(folder, () => readdirSync(folder)) ?? [];
}

/** Undefined if the file is absent or holds no JSON object. */
export function readObject<Stored>(path: string): Partial<Stored> | undefined {
  const text = ifPresent(path, () => readFileSync(path, 'utf8')) ?? '';
  try {
    const value: unknown = JSON.parse(text.replace(/^\ufeff/, ''));
    return typeof value === 'object' && value !== null ? value : undefined;
  } catch {
    return undefined;
  }
}

export function remove(path: string): void {
  accessing('remove', path, () => rmSync(path, { force: true }));
}

type Content = string | Uint8Array;

/** The content is on the disk, under a name of its own, before `publish` gives it the real one. */
function writeAside(path: string, content: Content, publish: (partial: string) => void): void {
  const folder = dirname(path);
  const partial = join(folder, `.${basename(path)}.${randomBytes(6).toString('hex')}.partial`);
  accessing('write', path, () => {
    mkdirSync(folder, { recursive: true });
    try {
      writeFileSync(partial, content, { flush: true });
      publish(partial);
    } finally {
      rmSync(partial, { force: true });
    }
  });
}

/** A reader finds the file as it was or whole. Of several writers, the last wins. */
export function writeWhole(path: string, content: Content): void {
  writeAside(path, content, (partial) => renameSync(partial, path));
}

/** Of several writers the first wins, where the file system has hard links. */
export function writeOnce(path: string, content: Content): void {
  writeAside(path, content, (partial) => {
    try {
      linkSync(partial, path);
    } catch (error) {
      if (codeOf(error) !== 'EEXIST') renameSync(partial, path);
    }
  });
}
