/** ln 2 in two parts. The first has 32 bits, so its product with an exponent is exact. */
export const LN2_HIGH = 0.6931471803691238;
export const LN2_LOW = 1.9082149292705877e-10;

/** Adding this rounds to a whole number, and leaves that number in the low bits of the sum. */
export const ROUNDER = 1.5 * 2 ** 52;

export const EXPONENT_BIAS = 1023;
export const FRACTION_BITS = 52;
export const SMALLEST_NORMAL = 2 ** -1022;
