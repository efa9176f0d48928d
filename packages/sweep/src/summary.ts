// All cases side by side.
import type { SweepAxis, SweepValue } from './axis.js';
import { casesOf, positionOf, settingsOf, strideOf } from './cases.js';
import type { CaseSettings } from './definition.js';
import type { CaseResult } from './folder/record.js';
import type { SweepFolder } from './folder/sweep-folder.js';

export interface CaseSummary extends Omit<CaseResult, 'status' | 'attachment'> {
  readonly case: number;
  readonly settings: CaseSettings;
  readonly status: CaseResult['status'] | 'missing';
}

/** Every case in order, as far as the folder has it. */
export function summariseCases(folder: SweepFolder): CaseSummary[] {
  const { axes } = folder.definition;
  return casesOf(axes).map((number) => {
    const record = folder.read(number);
    const { measures, plan, steps, seconds, warnings, failure } = record ?? {};
    const settings = settingsOf(axes, number);
    const status = record?.status ?? 'missing';
    return { case: number, settings, status, measures, plan, steps, seconds, warnings, failure };
  });
}

/** The axes along which complete cases can be compared, and no measure differs. */
export function idleAxes(axes: readonly SweepAxis[], cases: readonly CaseSummary[]): string[] {
  const answers = cases.map(({ measures }) => measures && JSON.stringify(measures));
  function isIdle(axis: number): boolean {
    const firstInLine = new Map<number, string>();
    let comparisons = 0;
    for (const [index, answer] of answers.entries()) {
      if (answer === undefined) continue;
      const line = index - positionOf(axes, axis, index + 1) * strideOf(axes, axis);
      const first = firstInLine.get(line);
      if (first === undefined) firstInLine.set(line, answer);
      else if (first === answer) comparisons++;
      else return false;
    }
    return comparisons > 0;
  }
  return axes.filter((_, axis) => isIdle(axis)).map(({ name }) => name);
}

const LAST_COLUMNS = ['space', 'integrator', 'steps', 'seconds', 'message'];

/** A row for each case, in which what it lacks is empty text. `encodeCsv` of @nagumo/io takes both. */
export function summaryTable(
  axes: readonly SweepAxis[],
  cases: readonly CaseSummary[],
): { columns: string[]; rows: SweepValue[][] } {
  const measured = [...new Set(cases.flatMap(({ measures = {} }) => Object.keys(measures)))];
  const taken = ['case', 'status', ...measured, ...LAST_COLUMNS];
  const varied = axes.map(({ name }) => (taken.includes(name) ? `parameters.${name}` : name));
  const rows = cases.map((summary): (SweepValue | undefined)[] => {
    const { settings, status, measures, plan, steps, seconds, warnings = [], failure } = summary;
    return [
      summary.case,
      ...axes.map(({ name }) => settings[name]),
      status,
      ...measured.map((name) => measures?.[name]),
      plan?.space,
      plan?.integrator,
      steps,
      seconds && Number(seconds.toPrecision(3)),
      failure ?? warnings.join(' '),
    ];
  });
  return {
    columns: ['case', ...varied, 'status', ...measured, ...LAST_COLUMNS],
    rows: rows.map((row) => row.map((cell) => cell ?? '')),
  };
}
