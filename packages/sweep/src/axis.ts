// The values that one entry of a problem takes, from text such as "F=0.01..0.06:6".
import { NagumoError } from '@nagumo/core';
import { evaluate, parseExpression } from '@nagumo/equations';

/** Text is whatever a setting may be: a formula, a word, a list or a map. */
export type SweepValue = number | string;

export interface SweepAxis {
  /** A parameter, or a key by its dotted path. */
  readonly name: string;
  readonly values: readonly SweepValue[];
}

export const MOST_CASES = 100_000;

const FORMS =
  'Write a list (1,2,5), whole numbers (1..5), a range with its number of values (0..1:11), ' +
  'or a logarithmic one (1e-3..1:4:log).';
const DECIMAL = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;
/** The two dots of a path stand beside a slash. */
const RANGE = /^([^[{]*[^./\\])\.\.([^./\\].*)$/s;
/** Dropping the last digits of a double makes 0.1 + 0.2 into 0.3. */
const DIGITS = 14;

function refuse(reason: string, remedy = FORMS): never {
  throw new NagumoError('input', reason, { remedy });
}

/** At the commas that no bracket encloses. */
function splitList(text: string): string[] {
  const items = [''];
  let depth = 0;
  for (const character of text) {
    if ('([{'.includes(character)) depth++;
    if (')]}'.includes(character)) depth--;
    if (character === ',' && depth === 0) items.push('');
    else items[items.length - 1] += character;
  }
  if (depth !== 0) refuse(`The brackets in "${text}" do not match.`);
  return items.map((item) => item.trim());
}

function endOfRange(text: string): number {
  try {
    const value = evaluate(parseExpression(text, []), {});
    if (Number.isFinite(value)) return value;
  } catch (error) {
    if (!(error instanceof NagumoError)) throw error;
  }
  return refuse(`A range cannot end at "${text}".`, 'Give a number, or a constant such as 2*pi.');
}

/** Keeps the decimal places that a number of the size `scale` has. */
function rounded(value: number, scale: number): number {
  const exponent = (size: number): number => Math.floor(Math.log10(Math.abs(size)));
  const digits = DIGITS - (exponent(scale) - exponent(value));
  return digits >= 1 ? Number(value.toPrecision(digits)) : 0;
}

function linearPoint(from: number, to: number, share: number): number {
  return rounded((1 - share) * from + share * to, Math.max(Math.abs(from), Math.abs(to)));
}

function logarithmicPoint(from: number, to: number, share: number): number {
  const size = Math.abs(from) ** (1 - share) * Math.abs(to) ** share;
  return Math.sign(from) * Number(size.toPrecision(DIGITS - 1));
}

function checkCount(count: number, range: string): number {
  if (count <= MOST_CASES) return count;
  return refuse(`"${range}" has more than ${MOST_CASES} values.`, 'Divide it among sweeps.');
}

function wholeNumbers(from: number, to: number, range: string): number[] {
  if (!Number.isSafeInteger(from) || !Number.isSafeInteger(to)) {
    refuse(`"${range}" does not say how many values it has.`, `Add that, as in ${range}:11.`);
  }
  const length = checkCount(Math.abs(to - from) + 1, range);
  return Array.from({ length }, (_, index) => from + index * Math.sign(to - from));
}

function rangeValues(range: string, start: string, rest: string): number[] {
  const [end, countText, spacing, ...extra] = rest.split(':').map((part) => part.trim());
  const [from, to] = [endOfRange(start), endOfRange(end)];
  if (countText === undefined) return wholeNumbers(from, to, range);

  if (!/^\d+$/.test(countText) || Number(countText) < 2) {
    refuse(`In "${range}", the number of values must be a whole number from 2.`);
  }
  if (extra.length > 0 || (spacing !== undefined && spacing !== 'log')) {
    refuse(`In "${range}", only ":log" may follow the number of values.`);
  }
  if (spacing && Math.sign(from) * Math.sign(to) <= 0) {
    refuse(
      `The logarithmic range "${range}" reaches zero.`,
      'Give both ends one sign. Zero can be listed beside the range: 0,1e-3..1:4:log.',
    );
  }
  const steps = checkCount(Number(countText), range) - 1;
  const pointAt = spacing ? logarithmicPoint : linearPoint;
  const inner = Array.from({ length: steps - 1 }, (_, k) => pointAt(from, to, (k + 1) / steps));
  return [from, ...inner, to];
}

function itemValues(item: string): SweepValue[] {
  if (item === '') refuse('The list has an empty place.');
  if (DECIMAL.test(item)) return [Number.isFinite(Number(item)) ? Number(item) : item];
  const range = RANGE.exec(item);
  if (range) return rangeValues(item, range[1], range[2]);
  // Some programs read a:b:c as start, step and end, and others as start, end and count.
  const parts = item.split(':');
  if (parts.length > 1 && DECIMAL.test(parts[0].trim())) refuse(`"${item}" is not a range.`);
  return [item];
}

/** Reads "name=values", where the values are a list of single ones and of ranges. */
export function parseAxis(text: string): SweepAxis {
  const match = /^\s*([^=\s]+)\s*=(.*\S.*)$/s.exec(text);
  if (!match) refuse(`"${text}" is not of the form name=values.`);
  let count = 0;
  const values = splitList(match[2]).flatMap((item) => {
    const found = itemValues(item);
    count = checkCount(count + found.length, match[1]);
    return found;
  });
  return { name: match[1], values };
}

/** The seeds from 1 to `count`. */
export function seedAxis(count: number): SweepAxis {
  return { name: 'seed', values: wholeNumbers(1, count, `1..${count}`) };
}
