/** A number as WGSL text. It must be finite in single precision, since WGSL can spell no other. */
export function literal(value: number): string {
  const text = `${Math.fround(value).toExponential(8)}f`;
  return value < 0 ? `(${text})` : text;
}

/** Σ coefficient(k)·xᵏ over so many terms, by Horner's rule. */
export function polynomial(x: string, terms: number, coefficient: (k: number) => number): string {
  let text = literal(coefficient(terms - 1));
  for (let k = terms - 2; k >= 0; k--) text = `${literal(coefficient(k))} + ${x} * (${text})`;
  return text;
}

/**
 * x − n·period, after Cody and Waite: the period is taken in pieces of so many bits, whose products
 * with a small whole n are exact, and then the rest.
 */
export function remainder(x: string, n: string, period: number, bits: readonly number[]): string {
  let rest = period;
  const pieces = bits.map((count) => {
    const unit = 2 ** (Math.floor(Math.log2(rest)) + 1 - count);
    const piece = unit * Math.floor(rest / unit);
    rest -= piece;
    return piece;
  });
  return [x, ...[...pieces, rest].map((piece) => `${n} * ${literal(piece)}`)].join(' - ');
}
