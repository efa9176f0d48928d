import { NagumoError, suggestName } from '@nagumo/core';
import { excerpt } from '../inputs/decimal.js';

/** What a file holds of one signal, before its sampling is checked. */
export interface Channel {
  /** NaN where a value is missing. */
  readonly samples: Float64Array;
  readonly name?: string;
  /** From the file's header. */
  readonly rate?: number;
  readonly stamps?: Float64Array;
  /** Whether the stamps may only number the rows. */
  readonly stampsAre?: 'times' | 'row numbers' | 'unnamed';
  readonly timeUnit?: string;
  /** Where a sample stands in the file, such as "line 12". */
  placeOf(index: number): string;
  readonly warnings: readonly string[];
}

export interface Column {
  /** The cells above it that are not empty, from the top down. */
  readonly headings: readonly string[];
  /** Its first values. A column of text has none. */
  readonly values: ArrayLike<number>;
}

const TIME_HEADING = /^(t|time|times|timestamp|zeit|temps|tiempo|seconds?|s|ms)(?![\p{L}\d])/iu;
const COUNTER_HEADING = /^(i|n|no|nr|#|id|idx|index|row|samples?|unnamed)(?!\p{L})/iu;
const TIME_UNIT = /(?:^|[\s([_/])(ns|[uµμ]s|ms|s|sec|seconds?|min|h)[)\]]?$/u;

/** A heading without its unit: "p" for "p (mV)" and "p [mV]". */
const bare = (heading: string): string => heading.replace(/\s*[([].*[)\]]$/, '').toLowerCase();

/** Rounded stamps may repeat, and a clock may be set back, but a signal falls as often as it rises. */
function mostlyRises({ values }: Column): boolean {
  let rises = 0;
  let falls = 0;
  for (let i = 1; i < values.length; i++) {
    if (values[i] > values[i - 1]) rises++;
    if (values[i] < values[i - 1]) falls++;
  }
  return rises > 20 * falls;
}

function countsRows({ values, headings }: Column): boolean {
  const isNamedSo = headings.length === 0 || COUNTER_HEADING.test(headings[0]);
  return isNamedSo && values[1] - values[0] === 1 && Number.isInteger(values[0]);
}

const isNamedTime = ({ headings }: Column): boolean =>
  headings.some((heading) => TIME_HEADING.test(heading));

function findColumn(path: string, columns: readonly Column[], wanted: string | number): number {
  const named = (matches: (heading: string) => boolean): number =>
    columns.findIndex(({ headings }) => headings.some(matches));
  const text = String(wanted);
  const number = /^\d+$/.test(text) ? Number(text) - 1 : -1;
  const index = [
    number < columns.length ? number : -1,
    named((heading) => heading === text),
    named((heading) => bare(heading) === bare(text)),
  ].find((candidate) => candidate >= 0);
  if (index !== undefined) return index;
  const names = columns.flatMap(({ headings }) => headings.slice(0, 1));
  const numbers = `Its columns are numbered 1 to ${columns.length}.`;
  const remedy = names.length > 0 ? `${suggestName(text, names)} ${numbers}` : numbers;
  throw new NagumoError('input', `${path} has no column ${excerpt(text)}.`, { remedy });
}

export interface Choice extends Pick<Channel, 'name' | 'stampsAre' | 'timeUnit' | 'warnings'> {
  readonly signal: number;
  readonly clock?: number;
}

/** Finds the time column, if there is one, and the signal: the one asked for, or else the first. */
export function chooseColumns(
  path: string,
  columns: readonly Column[],
  wanted: string | number | undefined,
  mayHoldTime = true,
): Choice {
  const numeric = [...columns.keys()].filter((k) => columns[k].values.length > 0);
  const rising = numeric.filter((k) => mayHoldTime && mostlyRises(columns[k]));
  const clocks = numeric.length > 1 ? rising : [];
  const clock =
    clocks.find((k) => isNamedTime(columns[k])) ??
    clocks.find((k) => !countsRows(columns[k])) ??
    clocks.at(0);
  const signals = numeric.filter((k) => !clocks.includes(k));
  const signal =
    wanted === undefined
      ? (signals.at(0) ?? numeric.findLast((k) => k !== clock) ?? 0)
      : findColumn(path, columns, wanted);

  const label = (k: number): string =>
    columns[k].headings.length > 0 ? `${k + 1} (${excerpt(columns[k].headings[0])})` : `${k + 1}`;
  const listed = signals.slice(0, 12).map(label).join(', ');
  if (signal === clock || !numeric.includes(signal)) {
    const reason = `Column ${label(signal)} of ${path} holds ${signal === clock ? 'the time' : 'no numbers'}.`;
    throw new NagumoError('input', reason, { remedy: `Its signals are in ${listed}.` });
  }
  const warnings =
    wanted === undefined && signals.length > 1
      ? [`${path} has signals in the columns ${listed}. The first is used; --column picks another.`]
      : [];
  const name = columns[signal].headings.at(0);
  if (clock === undefined) return { signal, name, warnings };

  const { headings } = columns[clock];
  const timeUnit = headings.map((heading) => TIME_UNIT.exec(heading)?.[1]).find(Boolean);
  const hasHeadings = columns.some((column) => column.headings.length > 0);
  const isCounter = hasHeadings && countsRows(columns[clock]);
  const stampsAre = isNamedTime(columns[clock]) ? 'times' : isCounter ? 'row numbers' : 'unnamed';
  return { signal, clock, name, stampsAre, timeUnit, warnings };
}
