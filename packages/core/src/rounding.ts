/** To so many significant digits, for a message. Unlike `toPrecision`, it leaves no trailing zeros. */
export const rounded = (value: number, digits = 2): number => Number(value.toPrecision(digits));
