// Text pasted from a paper, in the ASCII that XPPAUT reads.
import { plainName, plainWord } from '@nagumo/equations/internal';
import { plainNumbers } from '../inputs/decimal.js';
import type { Snippet } from './source.js';

// prettier-ignore
const SIGNS = new Map(Object.entries({
  '×': '*', '·': '*', '⋅': '*', '∗': '*', '÷': '/', '∕': '/',
  '≤': '<=', '⩽': '<=', '≥': '>=', '⩾': '>=', '≠': '!=', '′': "'", '’': "'",
}));

/** A whole value such as 1.5×10⁻³, which `par` and `init` could not take as a product. */
const SCIENTIFIC = /(?<==\s?[-+−]?)[\d.]+\s?[×·⋅]\s?10(?:[⁺⁻]?[⁰¹²³⁴-⁹]+|\^[-+−]?\d+)(?=$|[\s,])/g;
const PASTED = /[⁺⁻]?[⁰¹²³⁴-⁹]+|[^\0-\x7f]/gu;
const LETTER_OR_SUBSCRIPT = /[\p{Lu}\p{Ll}₀-₉ₐ-ₜᵢ-ᵪ]/u;

function plainSpelling({ text }: Snippet): string {
  if (/[⁰¹²³⁴-⁹]/.test(text)) return `^(${plainWord(plainName(text))})`;
  if (LETTER_OR_SUBSCRIPT.test(text)) return plainName(text);
  return SIGNS.get(text) ?? (/[^\S\ufeff]/.test(text) ? ' ' : plainWord(text));
}

/** Each character keeps its place for messages. */
export function plainLine(line: Snippet): Snippet {
  if (!/[^\0-\x7f]/.test(line.text)) return line;
  return line
    .replace(SCIENTIFIC, ({ text }) => plainNumbers(text))
    .replace(PASTED, plainSpelling)
    .trim();
}
