import { NagumoError, type OptionValue } from '@nagumo/core';
import { MOST_CASES, type SweepAxis, type SweepValue } from './axis.js';
import { countCases } from './cases.js';

export type CaseSettings = Readonly<Record<string, SweepValue>>;

/** All that decides what a sweep's folder holds, as plain data. */
export interface SweepDefinition {
  /** The problem's whole text. */
  readonly problem: string;
  /** Of that text, if it is not a problem file. */
  readonly language?: string;
  /** The changes that all cases share, as `parseProblem` takes them. */
  readonly set?: CaseSettings;
  readonly solver?: Readonly<Record<string, OptionValue>>;
  readonly axes: readonly SweepAxis[];
  /** The SHA-256 digest of each data file, by its path in the problem. */
  readonly inputs?: Readonly<Record<string, string>>;
  /** The plug-ins that were added to the usual ones. */
  readonly plugins?: readonly string[];
  /** Each case leaves its whole result too. */
  readonly keepsRuns?: boolean;
}

function refuse(reason: string, remedy: string): never {
  throw new NagumoError('input', reason, { remedy });
}

const entryOf = (name: string): string => name.replace(/^parameters\./, '');

function checkValues({ name, values }: SweepAxis): void {
  if (values.length === 0) refuse(`${name} has no values.`, 'Give it one or more.');
  const seen = new Set<SweepValue>();
  for (const value of values) {
    if (seen.has(value)) refuse(`${name} takes the value ${value} twice.`, 'Give it once.');
    seen.add(value);
  }
}

/** Refuses axes that repeat themselves or each other, or that a shared change contradicts. */
export function checkAxes({ axes, set = {}, solver = {} }: SweepDefinition): void {
  if (axes.length === 0) refuse('Nothing is varied.', 'Give at least one entry and its values.');
  const fixed = [...Object.keys(set), ...Object.keys(solver).map((key) => `solver.${key}`)];
  const varied = axes.map(({ name }) => entryOf(name));
  for (const [index, entry] of varied.entries()) {
    checkValues(axes[index]);
    if (varied.indexOf(entry) < index) {
      refuse(`${entry} is varied twice.`, 'Give all of its values in one list.');
    }
    if (fixed.map(entryOf).includes(entry)) {
      refuse(`${entry} is both set and varied.`, 'Leave one of the two out.');
    }
  }
  const count = countCases(axes);
  if (count > MOST_CASES) {
    refuse(`That makes ${count} cases, and the limit is ${MOST_CASES}.`, 'Take fewer values.');
  }
}
