const DECIMAL = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;

/** A number in decimal notation, also with a typographic minus; otherwise nothing. */
export function parseDecimal(text: string): number | undefined {
  const plain = text.replace(/[−–]/g, '-');
  return DECIMAL.test(plain) ? Number(plain) : undefined;
}

/** The start of a user's text, in quotes and without control characters. */
export function excerpt(text: string): string {
  return JSON.stringify(text.length > 40 ? `${text.slice(0, 40)}…` : text);
}
