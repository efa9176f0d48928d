import { mkdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { reading, writing } from '../file-errors.js';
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
  readonly spec: ArraySpec;
  readonly attributes: object;
  private readonly folder: string;
  private readonly rowLength: number;
  /** The chunk that is being filled; none is needed where a row is a whole chunk. */
  private readonly chunk: Float64Array | undefined;
  /** Appended so far, whether published or not. */
  rows = 0;
  private rowsOnDisk = 0;

  /** With `earlier`, it goes on after the rows that this metadata shows. */
  constructor(store: string, given: ArraySpec, earlier?: ArrayMetadata) {
    const spec = (this.spec = { ...given, rowsPerChunk: earlier?.chunks[0] ?? given.rowsPerChunk });
    this.folder = join(store, spec.name);
    this.rowLength = spec.rowShape.reduce((product, size) => product * size, 1);
    if (spec.rowsPerChunk > 1) this.chunk = new Float64Array(spec.rowsPerChunk * this.rowLength);
    this.attributes = { _ARRAY_DIMENSIONS: spec.dimensions, long_name: spec.longName };
    writing(this.folder, () => mkdirSync(this.folder, { recursive: true }));
    replaceFile(join(this.folder, '.zattrs'), asciiJson(this.attributes));
    this.rows = this.rowsOnDisk = earlier?.shape[0] ?? 0;
    this.loadUnfinishedChunk();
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

  private lastChunkFile(): string {
    const index = Math.floor((this.rows - 1) / this.spec.rowsPerChunk);
    return join(this.folder, chunkName(index, this.spec.dimensions.length));
  }

  private loadUnfinishedChunk(): void {
    const filled = (this.rows % this.spec.rowsPerChunk) * this.rowLength;
    if (filled === 0) return;
    const file = this.lastChunkFile();
    const bytes = new Uint8Array(reading(file, () => readFileSync(file)));
    this.chunk?.fill(NaN).set(new Float64Array(bytes.buffer, 0, filled));
  }

  private writeChunk(values: Float64Array): void {
    replaceFile(this.lastChunkFile(), values);
    this.rowsOnDisk = this.rows;
  }
}

/** Makes the writer of one of a store's arrays. */
export type ArrayOpener = (spec: ArraySpec) => ArrayWriter;
