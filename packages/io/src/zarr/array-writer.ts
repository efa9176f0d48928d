import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { writing } from '../file-errors.js';
import { replaceFile } from '../replace-file.js';
import { asciiJson, chunkName, DOUBLE, type ArrayMetadata } from './format.js';

export interface ArraySpec {
  readonly name: string;
  /** The slowest first. The array grows along that one, a row at a time. */
  readonly dimensions: readonly string[];
  readonly rowShape: readonly number[];
  readonly rowsPerChunk: number;
  /** The name that the user gave. */
  readonly longName?: string;
}

/** An uncompressed Zarr array of doubles. Readers see rows only once they are published. */
export class ArrayWriter {
  readonly attributes: object;
  private readonly folder: string;
  private readonly rowLength: number;
  /** The chunk that is being filled; none is needed where a row is a whole chunk. */
  private readonly chunk: Float64Array | undefined;
  private rows = 0;
  private rowsOnDisk = 0;

  constructor(
    store: string,
    readonly spec: ArraySpec,
  ) {
    this.folder = join(store, spec.name);
    this.rowLength = spec.rowShape.reduce((product, size) => product * size, 1);
    if (spec.rowsPerChunk > 1) this.chunk = new Float64Array(spec.rowsPerChunk * this.rowLength);
    this.attributes = { _ARRAY_DIMENSIONS: spec.dimensions, long_name: spec.longName };
    writing(this.folder, () => mkdirSync(this.folder));
    replaceFile(join(this.folder, '.zattrs'), asciiJson(this.attributes));
  }

  append(row: Float64Array | readonly number[]): void {
    if (row.length !== this.rowLength) {
      throw new Error(`${this.spec.name} takes ${this.rowLength} values, not ${row.length}.`);
    }
    const position = this.rows++ % this.spec.rowsPerChunk;
    if (position === 0) this.chunk?.fill(NaN);
    this.chunk?.set(row, position * this.rowLength);
    if (position + 1 < this.spec.rowsPerChunk) return;
    this.writeChunk(this.chunk ?? (row instanceof Float64Array ? row : Float64Array.from(row)));
  }

  /** Writes the unfinished chunk, and after it the metadata that shows the first `rows` rows. */
  publish(rows: number): ArrayMetadata {
    if (this.chunk && this.rowsOnDisk < rows) this.writeChunk(this.chunk);
    const metadata: ArrayMetadata = {
      zarr_format: 2,
      shape: [rows, ...this.spec.rowShape],
      chunks: [this.spec.rowsPerChunk, ...this.spec.rowShape],
      dtype: DOUBLE,
      compressor: null,
      filters: null,
      fill_value: 'NaN',
      order: 'C',
    };
    replaceFile(join(this.folder, '.zarray'), JSON.stringify(metadata));
    return metadata;
  }

  private writeChunk(values: Float64Array): void {
    const index = Math.floor((this.rows - 1) / this.spec.rowsPerChunk);
    replaceFile(join(this.folder, chunkName(index, this.spec.dimensions.length)), values);
    this.rowsOnDisk = this.rows;
  }
}
