// Lists of name=value. Where XPPAUT reads one otherwise than it looks, so do we, with a warning.
import { quoted, refusal, type Snippet, type Warnings } from './source.js';

export const NAME = '[a-z_]\\w*';
export const isName = ({ text }: Snippet): boolean => new RegExp(`^${NAME}$`, 'i').test(text);

export interface Item {
  readonly name: Snippet;
  /** Absent if there is no "=". */
  readonly value?: Snippet;
}

/** XPPAUT would drop the decimals of a=0,5 without a word. */
function refuseDecimalComma(list: Snippet): void {
  const [number] = list.before(/#/).groups(/= ?([-+]?\d+,\d+(?:e[-+]?\d+)?)(?![\w.=])/di) ?? [];
  if (!number) return;
  const remedy = `Write ${number.text.replace(',', '.')}.`;
  throw refusal(number, `${quoted(number)} has a decimal comma.`, remedy);
}

/** Commas and spaces part the items. Tabs do not. */
export function itemsOf(list: Snippet): Item[] {
  refuseDecimalComma(list);
  const items = list.matches(/[^, ]+/g).filter(({ text }) => text.trim() !== '');
  return items.map((item) => {
    const sign = item.text.indexOf('=');
    return sign < 0 ? { name: item } : { name: item.slice(0, sign), value: item.slice(sign + 1) };
  });
}

const UNSIGNED = '(?:\\d+(?:\\.\\d*)?|\\.\\d+)(?:e[-+]?\\d+)?';

function warnOfReading(value: Snippet, number: number, rule: string, warnings: Warnings): void {
  warnings.add(value, `${quoted(value)} is read as ${number}, as XPPAUT reads it. ${rule}`);
}

/** After x(0)=: a negative number at once, or a number that ends at an operator, or else 0. */
export function initialNumberIn(value: Snippet, warnings: Warnings): number {
  const packed = value.text.replace(/\s/g, '');
  const start =
    new RegExp(`^-${UNSIGNED}`, 'i').exec(value.text) ??
    new RegExp(`^${UNSIGNED}(?=e?(?:$|[-+*/^,)<>=&|]))`, 'i').exec(packed);
  const number = Number(start?.[0] ?? 0);
  if (number !== Number(value.text.split('#')[0])) {
    const rule = 'Write a plain number straight after "=", with nothing after it.';
    warnOfReading(value, number, rule, warnings);
  }
  return number;
}

/** As C's atof: the number with which the text begins, or else 0. */
export function numberIn(value: Snippet | undefined, warnings: Warnings): number {
  if (!value) return 0;
  const [start = '', rest] =
    new RegExp(`^(\\s*[-+]?${UNSIGNED})?(.*)$`, 'is').exec(value.text)?.slice(1) ?? [];
  const number = Number(start);
  if (start === '' || !/^[\s;]*$/.test(rest)) {
    warnOfReading(value, number, 'Write a plain number straight after "=".', warnings);
  }
  return number;
}
