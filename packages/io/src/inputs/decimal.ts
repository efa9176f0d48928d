const DECIMAL = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;
const DASHES = /[\u2010-\u2015\u2212\ufe63\uff0d]/g;
/** Soft hyphens, zero-width characters and direction marks. */
const INVISIBLE = /[\u00ad\u200b-\u200f\u2060\u2061\ufeff]/g;
const OTHER_SPACES = /[\u00a0\u2000-\u200a\u202f\u205f\u3000]/g;
const TIMES_POWER_OF_TEN = /(?<=\d) ?[×·⋅] ?10(?:([⁺⁻]?[⁰¹²³⁴-⁹]+)|\^([+-]?\d+))/g;

/** Numbers in forms that are not read, each with what to do. */
const MISSPELLINGS = [
  [
    /^[+−-]?[1-9]\d{0,2}(([., '’])\d{3})+(?!\2)[.,]\d+$|^[+−-]?[1-9]\d{0,2}([.,'’]\d{3}){2,}$/,
    'Save it without separators for thousands.',
  ],
  [/^\(\d+[.,]\d+\)$|^\d+([.,]\d+)?-$/, 'Write a negative number with "-" in front.'],
  [/^[-+－]?[０-９][０-９．.]*$/, 'Write it with the digits 0 to 9.'],
  [/^[+−-]?[\d.,]+ ?[×·⋅x*] ?10[\^−–-]\S+$/, 'Write a power of ten as in 1.5e-3.'],
] as const;

/** A number in decimal notation, also with a typographic minus; otherwise nothing. */
export function parseDecimal(text: string): number | undefined {
  const plain = text.replace(DASHES, '-');
  return DECIMAL.test(plain) ? Number(plain) : undefined;
}

/** How to mend a cell that is meant as a number, though it is not read as one. */
export function remedyForMisspelt(cell: string): string | undefined {
  return MISSPELLINGS.find(([form]) => form.test(cell))?.[1];
}

/** A line pasted from a paper, with plain spaces, and with 1.5 × 10⁻³ as 1.5e-3. */
export function plainNumbers(line: string): string {
  if (!/[^\0-\x7f]/.test(line)) return line;
  return line
    .replace(INVISIBLE, '')
    .replace(OTHER_SPACES, ' ')
    .replace(/(?<=10\^)−/g, '-')
    .replace(
      TIMES_POWER_OF_TEN,
      (_, raised: string | undefined, plain: string) =>
        `e${raised?.normalize('NFKC').replace(DASHES, '-') ?? plain}`,
    );
}

/** The start of a user's text, in quotes and without control characters. */
export function excerpt(text: string): string {
  return JSON.stringify(text.length > 40 ? `${text.slice(0, 40)}…` : text);
}
