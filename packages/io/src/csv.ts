import { appendFileSync, truncateSync, writeFileSync } from 'node:fs';
import { csvLine } from './csv-text.js';
import { writing } from './file-errors.js';
import { paced } from './pacing.js';

export interface CsvWriter {
  /** Numbers are written with the fewest digits that read back to the same double. */
  append(row: readonly (number | string)[]): void;
  /** Writes the rows that are still held back. Call it at the end. */
  flush(): void;
}

/**
 * Starts a new table in UTF-8. Text that looks like a formula gets an apostrophe in front.
 * A write that fails leaves no half row.
 */
export function createCsv(path: string, columns: readonly string[]): CsvWriter {
  const header = csvLine(columns);
  writing(path, () => writeFileSync(path, header, { flag: 'wx' }));
  let bytesWritten = Buffer.byteLength(header);
  let pending = '';

  function flush(): void {
    writing(path, () => {
      try {
        appendFileSync(path, pending);
      } catch (error) {
        truncateSync(path, bytesWritten);
        throw error;
      }
    });
    bytesWritten += Buffer.byteLength(pending);
    pending = '';
  }

  const flushIfDue = paced(flush);
  return {
    append(row) {
      pending += csvLine(row);
      flushIfDue();
    },
    flush,
  };
}
