// Data files are read where they lie, so their digests show whether all cases read the same.
import { createHash } from 'node:crypto';
import { NagumoError } from '@nagumo/core';
import type { SweepDefinition } from './definition.js';

/** The contents of files, by their paths in the problem. */
type InputFiles = ReadonlyMap<string, Uint8Array>;

export function digestOf(content: string | Uint8Array): string {
  return createHash('sha256').update(content).digest('hex');
}

export function digestsOf(files: InputFiles): Record<string, string> {
  return Object.fromEntries([...files].map(([path, bytes]) => [path, digestOf(bytes)]));
}

/** Refuses a file that is not as it was when the sweep was defined. */
export function checkInputs({ inputs = {} }: SweepDefinition, files: InputFiles): void {
  for (const [path, digest] of Object.entries(digestsOf(files))) {
    if (!Object.hasOwn(inputs, path) || inputs[path] === digest) continue;
    throw new NagumoError('input', `${path} has changed since the sweep began.`, {
      remedy: 'Put it back as it was, and run the failed cases again.',
    });
  }
}
