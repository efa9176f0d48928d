// The text that Slurm and the shell interpret. Names and paths must come through it as they are.
import { join } from 'node:path';

/** Inside single quotes the shell gives no character a meaning, but for the quote itself. */
function shellWord(text: string): string {
  return `'${text.replaceAll("'", `'\\''`)}'`;
}

/** It has no #SBATCH lines: options go to sbatch as arguments, where they need no quoting. */
export function batchScript(directory: string, command: readonly string[]): string {
  const lines = [
    '#!/bin/sh',
    `cd ${shellWord(directory)} || exit 1`,
    `exec ${command.map(shellWord).join(' ')}`,
  ];
  return `${lines.join('\n')}\n`;
}

/**
 * A log for each task, as <job>_<task>.log. In Slurm's patterns % is written %%. A backslash turns
 * all replacement off, so under a path that has one the tasks share a log.
 */
export function logPattern(folder: string): string {
  if (folder.includes('\\')) return join(folder.replaceAll('\\', '\\\\'), 'tasks.log');
  return join(folder.replaceAll('%', '%%'), '%A_%a.log');
}
