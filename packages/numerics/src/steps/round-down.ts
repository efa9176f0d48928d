/** The largest of 1, 2, 5 × 10ⁿ that is not above the value. */
export function roundDown(value: number): number {
  const exponent = Math.floor(Math.log10(value));
  const digit = [5, 2].find((candidate) => candidate * 10 ** exponent <= value) ?? 1;
  return Number(`${digit}e${exponent}`);
}
