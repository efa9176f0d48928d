import { appendFileSync, truncateSync, writeFileSync } from 'node:fs';
import { writing } from './file-errors.js';
import { paced } from './pacing.js';

export interface CsvWriter {
  /** Numbers are written with the fewest digits that read back to the same double. */
  append(row: readonly number[]): void;
  /** Writes the rows that are still held back. Call it at the end. */
  flush(): void;
}

function quote(heading: string): string {
  return /[",\r\n]/.test(heading) ? `"${heading.replaceAll('"', '""')}"` : heading;
}

/** Starts a new table in UTF-8. A write that fails leaves no half row. */
export function createCsv(path: string, columns: readonly string[]): CsvWriter {
  const header = `${columns.map(quote).join(',')}\n`;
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
    bytesWritten += pending.length;
    pending = '';
  }

  const flushIfDue = paced(flush);
  return {
    append(row) {
      pending += `${row.join(',')}\n`;
      flushIfDue();
    },
    flush,
  };
}
