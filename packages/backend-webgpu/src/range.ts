import { NagumoError } from '@nagumo/core';

/** The least size at which single precision keeps all its digits. A GPU may take less for 0. */
const SMALLEST = 2 ** -126;
const LARGEST = 2 ** 127;

export function isOrdinary(value: number): boolean {
  return value === 0 || (Math.abs(value) >= SMALLEST && Math.abs(value) <= LARGEST);
}

/** Refuses a number that is too large for single precision, and warns of one that is too small. */
export function checkRange(value: number, what: string, warn: (message: string) => void): void {
  if (isOrdinary(value) || !Number.isFinite(value)) return;
  const remedy = 'Change units, or use another backend.';
  const subject = `${what}, ${value.toPrecision(2)},`;
  if (Math.abs(value) > LARGEST) {
    const reason = `${subject} is too large for the single precision of the backend webgpu.`;
    throw new NagumoError('input', reason, { remedy });
  }
  warn(`${subject} is too small for single precision, where it counts as 0. ${remedy}`);
}
