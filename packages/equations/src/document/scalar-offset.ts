import type { Scalar } from 'yaml';

const doubleQuotedUnit = /\\(?:x[\da-f]{2}|u[\da-f]{4}|U[\da-f]{8}|[^])|[^]/gi;

/** What a unit of a double-quoted scalar stands for, as far as blanks and length go. */
function unescape(unit: string): string {
  const digits = /^\\[xuU]([\da-fA-F]+)$/.exec(unit)?.[1];
  if (digits) return String.fromCodePoint(parseInt(digits, 16));
  if (unit.length === 1) return unit;
  return /[tnvfr_LP\s]/.test(unit[1]) ? ' ' : unit[1];
}

/**
 * The offset in the file of a character of a scalar's value. Quoting, folding and indentation
 * change only blanks and escapes, so the nth visible character is the same on both sides.
 */
export function offsetInFile(file: string, scalar: Scalar.Parsed, offsetInValue: number): number {
  const { type, range, source } = scalar;
  let [start, end] = range;
  if (type === 'QUOTE_DOUBLE' || type === 'QUOTE_SINGLE') [start, end] = [start + 1, end - 1];
  else if (type !== 'PLAIN') start = file.indexOf('\n', start) + 1 || end;

  const units =
    type === 'QUOTE_DOUBLE' ? doubleQuotedUnit : type === 'QUOTE_SINGLE' ? /''|[^]/g : /[^]/g;
  let visibleBefore = source.slice(0, offsetInValue).replace(/\s/g, '').length;
  let afterLast = start;
  for (const { 0: unit, index } of file.slice(start, end).matchAll(units)) {
    const meaning = type === 'QUOTE_DOUBLE' ? unescape(unit) : unit[0];
    if (/\s/.test(meaning)) continue;
    visibleBefore -= meaning.length;
    if (visibleBefore < 0) return start + index;
    afterLast = start + index + unit.length;
  }
  return afterLast;
}
