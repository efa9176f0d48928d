import { InvalidArgumentError, Option, type Command } from 'commander';
import type { OutputOptions } from './result-files.js';

export interface OutputFlags extends OutputOptions {
  readonly output: boolean;
}

export function folderName(text: string): string {
  if (text === '' || text.startsWith('--')) throw new InvalidArgumentError('Name a folder.');
  return text;
}

export function addOutputFlags(command: Command): Command {
  return command
    .option(
      '--out <folder>',
      'where the result goes (default: a new folder in results)',
      folderName,
    )
    .option('--overwrite', 'replace the result that the folder holds')
    .addOption(new Option('--no-output', 'write no files').conflicts(['out', 'overwrite']));
}
