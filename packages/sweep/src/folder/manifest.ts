// sweep.json, which marks a folder as a sweep's and says what it holds.
import { join } from 'node:path';
import { NagumoError } from '@nagumo/core';
import type { SweepDefinition } from '../definition.js';
import { digestOf } from '../inputs.js';
import { readObject } from './files.js';

export const MANIFEST = 'sweep.json';
const FORMAT = 1;
/** No such name leads out of the folder. */
const PLAIN_NAME = /^\w[\p{L}\p{N}_.-]*$/u;

export interface Manifest {
  readonly nagumo_format: number;
  /** Of the definition. Each case's file repeats it. */
  readonly digest: string;
  readonly title: string;
  /** The program and its version. */
  readonly software?: string;
  readonly definition: SweepDefinition;
  /** The fields and outputs of the cases. */
  readonly quantities: readonly string[];
  /** The files that may be made from the cases. */
  readonly products: readonly string[];
}

export type Contents = Omit<Manifest, 'nagumo_format' | 'digest'>;

export function manifestText(contents: Contents): string {
  const { title, software, definition, quantities, products } = contents;
  const digest = digestOf(JSON.stringify(definition));
  const manifest: Manifest = {
    nagumo_format: FORMAT,
    digest,
    title,
    software,
    definition,
    quantities,
    products,
  };
  return `${JSON.stringify(manifest, undefined, 2)}\n`;
}

function isWhole(stored: Partial<Manifest>): stored is Manifest {
  const { nagumo_format: format, digest, title, definition, products } = stored;
  return (
    format === FORMAT &&
    typeof title === 'string' &&
    digest === digestOf(JSON.stringify(definition ?? null)) &&
    Array.isArray(stored.quantities) &&
    Array.isArray(products) &&
    products.every((name) => typeof name === 'string' && PLAIN_NAME.test(name))
  );
}

/** Undefined if the folder has no such file, or one of another kind. */
export function readManifest(folder: string): Manifest | undefined {
  const path = join(folder, MANIFEST);
  const stored = readObject<Manifest>(path);
  const format = stored?.nagumo_format;
  if (!stored || format === undefined) return undefined;
  if (format > FORMAT) {
    const reason = `${path} has format ${format}; this version reads up to ${FORMAT}.`;
    throw new NagumoError('input', reason, { remedy: 'Update Nagumo.' });
  }
  if (isWhole(stored)) return stored;
  throw new NagumoError('input', `${path} has been edited or damaged.`, {
    remedy: 'Restore it, or choose another folder.',
  });
}
