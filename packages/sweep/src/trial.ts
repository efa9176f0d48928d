// A look at a few cases before any is run, so that a misspelling costs no folder and no job.
import { NagumoError } from '@nagumo/core';
import type { SweepAxis } from './axis.js';
import { casesOf, positionOf, settingsOf } from './cases.js';
import type { CaseSettings } from './definition.js';

const MOST_TRIES = 24;

/** Steps by the golden ratio, which fall into no pattern along any axis (Weyl's sequence). */
function spreadOver(cases: readonly number[]): readonly number[] {
  if (cases.length <= MOST_TRIES) return cases;
  const step = (Math.sqrt(5) - 1) / 2;
  const shares = Array.from({ length: MOST_TRIES }, (_, k) => (k * step) % 1);
  return shares.map((share) => cases[Math.floor(share * cases.length)]);
}

/**
 * Calls `attempt`, which throws a `NagumoError` for a case that cannot start, until some case has
 * passed, and one with each value that is text. If none does, its error is thrown. A number that
 * does not suit is left to fail in its turn, since finding such limits is one use of a sweep.
 */
export async function tryCases(
  axes: readonly SweepAxis[],
  attempt: (settings: CaseSettings) => unknown,
): Promise<void> {
  const passed: number[] = [];
  async function findOneAmong(cases: readonly number[]): Promise<void> {
    const refusals: NagumoError[] = [];
    for (const number of spreadOver(cases)) {
      try {
        await attempt(settingsOf(axes, number));
        passed.push(number);
        return;
      } catch (error) {
        if (!(error instanceof NagumoError)) throw error;
        refusals.push(error);
      }
    }
    throw refusals[0];
  }

  const all = casesOf(axes);
  await findOneAmong(all);
  for (const [axis, { values }] of axes.entries()) {
    for (const [position, value] of values.entries()) {
      const hasValue = (number: number): boolean => positionOf(axes, axis, number) === position;
      if (typeof value === 'number' || passed.some(hasValue)) continue;
      await findOneAmong(all.filter(hasValue));
    }
  }
}
