import { readdirSync, statSync } from 'node:fs';
import { basename, dirname, join, parse } from 'node:path';
import { NagumoError, suggestName } from '@nagumo/core';
import type { InputLoader } from '@nagumo/io';
import { models } from '@nagumo/models';

export interface ProblemSource {
  /** The model's name, or the file's without its folder and extension. */
  readonly name: string;
  readonly text: string;
  /** The text is an XPPAUT file. */
  readonly isOde?: boolean;
  readonly warnings: readonly string[];
  /** Reads the files that the problem names, from its own folder. */
  readonly files?: InputLoader;
}

function kindOf(path: string): 'file' | 'folder' | 'absent' {
  try {
    return statSync(path).isDirectory() ? 'folder' : 'file';
  } catch (error) {
    // Reading it will name any other fault.
    return (error as NodeJS.ErrnoException).code === 'ENOENT' ? 'absent' : 'file';
  }
}

function problemFilesIn(folder: string): string[] {
  try {
    return readdirSync(folder).filter((name) => /\.(ya?ml|json|ode|txt)$/i.test(name));
  } catch {
    return [];
  }
}

/** The remedy that names the nearest of the known names, if one is near. */
export function nearestName(unknown: string, known: readonly string[]): string | undefined {
  const remedy = suggestName(unknown, known);
  return remedy.endsWith('?') ? remedy : undefined;
}

function notFound(argument: string): NagumoError {
  const folder = dirname(argument);
  const files = problemFilesIn(folder);
  const modelNames = models.map(({ name }) => name);
  const withExtension = files.find((file) => parse(file).name === basename(argument));
  const near = withExtension
    ? `Did you mean "${withExtension}"?`
    : (nearestName(basename(argument), files) ?? nearestName(parse(argument).name, modelNames));
  const isFolderMissing = kindOf(folder) === 'absent';
  const remedy = isFolderMissing
    ? `The folder ${join(folder)} does not exist.`
    : (near ?? 'Run "nagumo list" to see the built-in models.');
  return new NagumoError('input', `There is no file or built-in model "${argument}".`, { remedy });
}

/** A file wins over a built-in model of the same name. A model names no files unless it is changed. */
export async function readProblemSource(
  argument: string,
  isChanged: boolean,
): Promise<ProblemSource> {
  const kind = kindOf(argument);
  const model = models.find(({ name }) => name === argument);
  if (model && kind !== 'file') {
    const files = isChanged ? (await import('@nagumo/io')).createFileLoader() : undefined;
    return { name: model.name, text: model.text, warnings: [], files };
  }
  if (kind === 'absent') throw notFound(argument);
  const { createFileLoader, isOdeFile, readTextFile } = await import('@nagumo/io');
  return {
    name: parse(argument).name,
    ...readTextFile(argument),
    isOde: isOdeFile(argument),
    files: createFileLoader(dirname(argument)),
  };
}
