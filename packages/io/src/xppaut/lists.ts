// Lists of name=value. Where XPPAUT reads one otherwise than it looks, so do we, with a warning.
import { quoted, type Snippet, type Warnings } from './source.js';

export const NAME = '[a-z_]\\w*';
export const isName = ({ text }: Snippet): boolean => new RegExp(`^${NAME}$`, 'i').test(text);

export interface Item {
  readonly name: Snippet;
  /** Absent if there is no "=". */
  readonly value?: Snippet;
}

/** Commas and spaces part the items. Tabs do not. */
export function itemsOf(list: Snippet): Item[] {
  const items = list.matches(/[^, ]+/g).filter(({ text }) => text.trim() !== '');
  return items.map((item) => {
    const sign = item.text.indexOf('=');
    return sign < 0 ? { name: item } : { name: item.slice(0, sign), value: item.slice(sign + 1) };
  });
}

/** As C's atof: the number with which the text begins, or else 0. */
export function numberIn(value: Snippet | undefined, warnings: Warnings): number {
  if (!value) return 0;
  const [start = '', rest] =
    /^(\s*[-+]?(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?)?(.*)$/is.exec(value.text)?.slice(1) ?? [];
  const number = Number(start);
  if (start === '' || !/^[\s;]*$/.test(rest)) {
    const advice = 'Only a plain number counts here, with no space after "=" in a list.';
    warnings.add(value, `${quoted(value)} is read as ${number}, as XPPAUT reads it. ${advice}`);
  }
  return number;
}
