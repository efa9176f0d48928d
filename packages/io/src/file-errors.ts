import { NagumoError } from '@nagumo/core';

const CAUSES: Readonly<Record<string, string>> = {
  EACCES: 'permission is denied',
  EPERM: 'the system does not permit it',
  EROFS: 'the file system is read-only',
  ENOENT: 'there is no such file or folder',
  ENOTDIR: 'a part of the path is a file, not a folder',
  EEXIST: 'something of that name is in the way',
  EISDIR: 'it is a folder',
  ENAMETOOLONG: 'the name is too long',
  ELOOP: 'its links form a loop',
  ENOSPC: 'the disk is full',
  EDQUOT: 'the disk quota is used up',
  EFBIG: 'the file would exceed the size that the system allows',
};
const OUT_OF_ROOM = ['ENOSPC', 'EDQUOT', 'EFBIG'];

export function codeOf(error: unknown): string | undefined {
  return error instanceof Error && 'syscall' in error
    ? (error as NodeJS.ErrnoException).code
    : undefined;
}

/** Runs an action, and turns the system's refusal into an error for the user. */
export function reading<Result>(path: string, action: () => Result): Result {
  try {
    return action();
  } catch (error) {
    const code = codeOf(error);
    if (code === undefined) throw error;
    throw new NagumoError('input', `Cannot read ${path}: ${CAUSES[code] ?? code}.`);
  }
}

/** A place that cannot be written is bad input. A disk that fills up or fails is not. */
export function writing<Result>(path: string, action: () => Result): Result {
  try {
    return action();
  } catch (error) {
    const code = codeOf(error);
    if (code === undefined) throw error;
    const reason = `Cannot write ${path}: ${CAUSES[code] ?? code}.`;
    if (OUT_OF_ROOM.includes(code)) {
      const remedy = 'Free some space, write to another disk, or keep fewer frames (time.every).';
      throw new NagumoError('computation', reason, { remedy });
    }
    const remedy = 'Choose a folder that you can write to.';
    throw new NagumoError(code in CAUSES ? 'input' : 'computation', reason, { remedy });
  }
}
