// Starting, resuming and replacing a sweep, without harm to other files.
import { rmdirSync } from 'node:fs';
import { join } from 'node:path';
import { NagumoError } from '@nagumo/core';
import { checkAxes } from '../definition.js';
import { SLURM_FILES } from '../slurm/submission.js';
import { differences } from './differences.js';
import { accessing, namesIn, PARTIAL, remove, writeOnce, writeWhole } from './files.js';
import { MANIFEST, manifestText, readManifest, type Contents, type Manifest } from './manifest.js';
import { CASES, RUNS, SLURM, SweepFolder } from './sweep-folder.js';

export interface SweepRequest extends Contents {
  /** Lets an earlier sweep be removed. Files that are not the sweep's never are. */
  readonly overwrite?: boolean;
}

function refuse(reason: string, remedy: string): never {
  throw new NagumoError('input', reason, { remedy });
}

function namesUsedBy({ products, definition }: Contents): string[] {
  const names = [MANIFEST, CASES, SLURM, ...products, ...(definition.keepsRuns ? [RUNS] : [])];
  // Some file systems ignore case.
  return names.map((name) => name.toLowerCase());
}

/** Removes the files that match, and then the folder unless others remain. */
function clear(folder: string, pattern: RegExp): void {
  const names = namesIn(folder);
  const own = names.filter((name) => pattern.test(name) || PARTIAL.test(name));
  for (const name of own) remove(join(folder, name));
  if (own.length > 0 && own.length === names.length) {
    accessing('remove', folder, () => rmdirSync(folder));
  }
}

function removeSweep(path: string, { products, definition }: Manifest): void {
  const runs = join(path, RUNS);
  if (definition.keepsRuns && namesIn(runs).length > 0) {
    refuse(`${runs} holds the whole runs of the earlier sweep.`, 'Move or remove it first.');
  }
  clear(join(path, CASES), /^\d+\.json$/);
  clear(join(path, SLURM), SLURM_FILES);
  for (const name of products) remove(join(path, name));
}

function requireManifest(path: string): Manifest {
  return readManifest(path) ?? refuse(`${path} holds no sweep.`, 'Name the folder of one.');
}

/** The sweep in a folder, as it was defined when it began. */
export function readSweep(path: string): SweepFolder {
  return new SweepFolder(path, requireManifest(path));
}

/** Starts a sweep in a folder, or resumes the same sweep there. Another is refused. */
export function openSweep(path: string, request: SweepRequest): SweepFolder {
  checkAxes(request.definition);
  // In this order, the files of a shard that starts at the same moment are not taken for foreign.
  const present = namesIn(path);
  const earlier = readManifest(path);

  if (!earlier || request.overwrite) {
    const owned = earlier ? namesUsedBy(earlier) : [];
    const claimed = namesUsedBy(request).filter((name) => !owned.includes(name));
    const foreign = present.find((name) => claimed.includes(name.toLowerCase()));
    if (foreign !== undefined) {
      const reason = `The sweep would write to ${join(path, foreign)}, which is not part of one.`;
      refuse(reason, 'Move it away, or choose another folder.');
    }
    if (earlier) removeSweep(path, earlier);
    (earlier ? writeWhole : writeOnce)(join(path, MANIFEST), manifestText(request));
  }

  const manifest = requireManifest(path);
  const changes = differences(manifest.definition, request.definition);
  if (changes.length > 0) {
    refuse(
      `${path} holds another sweep: ${changes.join('; ')}.`,
      'Choose another folder, or add --overwrite to replace that sweep.',
    );
  }
  return new SweepFolder(path, manifest);
}
