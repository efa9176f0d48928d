import { shortNumber } from '../../draw/axes.js';

const MOST_DECIMALS = 8;

/** Both end at the second digit of the error, and share an exponent if they need one. */
export function withError(value: number, error?: number): string {
  if (!error) return shortNumber(value, 5);
  if (!Number.isFinite(value + error)) return `${shortNumber(value, 2)} ± ∞`;
  const leading = Math.floor(Math.log10(Math.max(Math.abs(value), error)));
  const exponent = leading >= -3 && leading < 5 ? 0 : leading;
  const decimals = exponent + 1 - Math.floor(Math.log10(error));
  if (decimals > MOST_DECIMALS) return `${shortNumber(value, 8)} ± ${shortNumber(error, 1)}`;
  const both = [value, error].map((one) => (one / 10 ** exponent).toFixed(Math.max(0, decimals)));
  const text = both.join(' ± ').replace('-', '−');
  return exponent === 0 ? text : `(${text})e${exponent}`;
}

/** Of a real matrix, whose complex eigenvalues come in pairs. A line for each, or each pair. */
export function spectrumText(values: readonly { re: number; im: number }[]): string {
  return values
    .filter(({ im }) => im >= 0)
    .map(({ re, im }) => shortNumber(re) + (im > 0 ? ` ± ${shortNumber(im)}i` : ''))
    .join('\n');
}
