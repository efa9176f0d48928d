import { join } from 'node:path';
import { casesOf } from '../cases.js';
import type { SweepDefinition } from '../definition.js';
import { namesIn, remove, writeWhole } from './files.js';
import type { Manifest } from './manifest.js';
import { readRecord, writeRecord, type CaseRecord } from './record.js';

export const CASES = 'cases';
export const RUNS = 'runs';
export const SLURM = 'slurm';

const fileOf = (number: number): string => `${number}.json`;

/** The cases of one sweep on disk. Any number of processes may use the folder at once. */
export class SweepFolder {
  readonly title: string;
  readonly definition: SweepDefinition;
  readonly quantities: readonly string[];
  /** The names that `write` accepts. */
  readonly products: readonly string[];
  private readonly digest: string;

  /** @internal */
  constructor(
    readonly path: string,
    manifest: Manifest,
  ) {
    this.title = manifest.title;
    this.definition = manifest.definition;
    this.quantities = manifest.quantities;
    this.products = manifest.products;
    this.digest = manifest.digest;
  }

  read(number: number): CaseRecord | undefined {
    return readRecord(this.pathOf(number), this.digest, number);
  }

  /** Whenever the process dies, the case is either missing or whole. */
  save(record: CaseRecord): void {
    writeRecord(this.pathOf(record.case), this.digest, record);
  }

  /** Those of the cases that have neither completed nor failed. */
  missing(cases: readonly number[] = casesOf(this.definition.axes)): number[] {
    return cases.filter((number) => !this.read(number));
  }

  /** By the names of the files alone, so that each of many tasks can afford to ask. */
  countSaved(): number {
    const names = new Set(namesIn(join(this.path, CASES)));
    return casesOf(this.definition.axes).filter((number) => names.has(fileOf(number))).length;
  }

  /** Makes those of the cases that failed missing again. */
  forgetFailures(cases: readonly number[] = casesOf(this.definition.axes)): void {
    for (const number of cases) {
      if (this.read(number)?.status === 'failed') remove(this.pathOf(number));
    }
  }

  /** Where a case's whole result goes, if the sweep keeps those. */
  runFolder(number: number): string {
    return join(this.path, RUNS, String(number));
  }

  write(product: string, content: string | Uint8Array): void {
    if (!this.products.includes(product)) throw new Error(`${product} was not planned.`);
    writeWhole(join(this.path, product), content);
  }

  private pathOf(number: number): string {
    return join(this.path, CASES, fileOf(number));
  }
}
