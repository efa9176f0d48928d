// The latest checkpoint, in a file of the store that Zarr readers ignore. It is in the form of
// Node's `v8.serialize`, which keeps every number as it is and which later versions of Node read.
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { deserialize, serialize } from 'node:v8';
import type { Checkpoint } from '@nagumo/core';
import { reading } from '../file-errors.js';
import { replaceFile } from '../replace-file.js';

/** No array's name has a full stop. */
const FILE = 'checkpoint.bin';

export function writeCheckpoint(store: string, checkpoint: Checkpoint): void {
  replaceFile(join(store, FILE), serialize(checkpoint));
}

function isWhole(found: Partial<Checkpoint>): found is Checkpoint {
  const { format, frames, time, plannedEnd, providers, entries } = found;
  return (
    [format, frames, time, plannedEnd].every(Number.isFinite) &&
    [providers, entries].every((part) => typeof part === 'object' && part !== null)
  );
}

/** Undefined if it is missing or damaged. */
export function readCheckpoint(store: string): Checkpoint | undefined {
  const file = join(store, FILE);
  if (!existsSync(file)) return undefined;
  const bytes = reading(file, () => readFileSync(file));
  try {
    const found = deserialize(bytes) as Partial<Checkpoint>;
    return isWhole(found) ? found : undefined;
  } catch {
    return undefined;
  }
}
