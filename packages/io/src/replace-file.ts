import { closeSync, openSync, renameSync, rmSync, writeSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { writing } from './file-errors.js';

/** One write takes less than 2 GiB. */
const LONGEST_WRITE = 2 ** 28;

export function partialName(name: string): string {
  return `.${name}.partial`;
}

/** Whenever the process dies, the file is either as it was or whole. */
export function replaceFile(path: string, content: string | ArrayBufferView): void {
  const bytes =
    typeof content === 'string'
      ? Buffer.from(content)
      : new Uint8Array(content.buffer, content.byteOffset, content.byteLength);
  const partial = join(dirname(path), partialName(basename(path)));
  writing(path, () => {
    const file = openSync(partial, 'w');
    try {
      for (let done = 0; done < bytes.length;) {
        done += writeSync(file, bytes.subarray(done, done + LONGEST_WRITE));
      }
    } catch (error) {
      rmSync(partial, { force: true });
      throw error;
    } finally {
      closeSync(file);
    }
    renameSync(partial, path);
  });
}
