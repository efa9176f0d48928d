// The user's options for sbatch.
import { NagumoError } from '@nagumo/core';

const NO_JOB = 'no job would be submitted';

/** Options that would undo the sweep's own, with their letters and why. */
const RESERVED: readonly (readonly [name: string, letter: string, why: string])[] = [
  ['array', 'a', 'the sweep sets the array; use --tasks or --tasks-at-once'],
  ['wait', 'W', 'the sweep does the waiting'],
  ['wrap', '', 'the sweep writes the script'],
  ['quiet', 'Q', "the sweep must learn the job's number"],
  ['test-only', '', NO_JOB],
  ['help', 'h', NO_JOB],
  ['usage', '', NO_JOB],
  ['version', 'V', NO_JOB],
];

/** A name, and its value after a space, after "=", or straight after a letter. */
const OPTION = /^(?:--([a-z][\w-]*)(?:(?:=|\s+)(.*))?|-([a-z])\s*(.+)?)$/is;

function argumentOf(text: string): string {
  const match = OPTION.exec(text.trim());
  const [, name, longValue, letter, shortValue] = (match ?? []) as (string | undefined)[];
  const value = longValue ?? shortValue;
  if (!match || /\s--?[a-z]/i.test(value ?? '')) {
    throw new NagumoError('input', `"${text}" is not one option of sbatch.`, {
      remedy: 'Give each on its own, as in --sbatch=--time=30 --sbatch=--mem=2G.',
    });
  }
  // sbatch takes any unambiguous start of a name for the name.
  const reserved = RESERVED.find(([full, short]) =>
    name ? full.startsWith(name) : short === letter,
  );
  if (reserved) {
    throw new NagumoError('input', `"${text}" cannot be passed to sbatch: ${reserved[2]}.`);
  }
  if (name) return value === undefined ? `--${name}` : `--${name}=${value}`;
  return `-${letter}${value ?? ''}`;
}

/** Checks options, each written as "--time=30", "--time 30" or "-t 30", and makes each one word. */
export function sbatchArguments(options: readonly string[]): string[] {
  return options.map(argumentOf);
}

/** The clusters that such arguments name. */
export function clustersAmong(args: readonly string[]): string[] {
  const lists = args.flatMap((word) => /^(?:--clusters?=|-M)(.+)$/.exec(word)?.[1] ?? []);
  return lists.at(-1)?.split(',') ?? [];
}
