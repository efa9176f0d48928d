/** With a proper minus sign, and an exponent only far from 1. */
export function shortNumber(value: number, digits = 4): string {
  if (Number.isNaN(value)) return '–';
  const rounded = Number(value.toPrecision(digits));
  const isPlain = rounded === 0 || (Math.abs(rounded) >= 1e-3 && Math.abs(rounded) < 1e6);
  const text = isPlain ? String(rounded) : rounded.toExponential().replace('e+', 'e');
  return text.replaceAll('-', '−').replace('Infinity', '∞');
}

/** The value is given to the second digit of its error. */
export function withError(value: number, error?: number): string {
  if (!error) return shortNumber(value, 5);
  const places = Math.floor(Math.log10(Math.abs(value))) - Math.floor(Math.log10(error));
  const digits = Math.min(8, Math.max(1, places + 2));
  return `${shortNumber(value, digits)} ± ${shortNumber(error, 2)}`;
}

/** Of a real matrix, whose complex eigenvalues come in pairs. */
export function spectrumText(values: readonly { re: number; im: number }[]): string {
  return values
    .filter(({ im }) => im >= 0)
    .map(({ re, im }) => shortNumber(re) + (im > 0 ? ` ± ${shortNumber(im)}i` : ''))
    .join(', ');
}
