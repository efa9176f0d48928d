import { NagumoError } from '@nagumo/core';

/** Of stores and result folders. It rises only when the version before would misread one. */
export const FORMAT_VERSION = 1;

export function refuseLaterFormat(path: string, format: number): void {
  if (format <= FORMAT_VERSION) return;
  const reason = `${path} has format ${format}; this version reads up to ${FORMAT_VERSION}.`;
  throw new NagumoError('input', reason, { remedy: 'Update Nagumo.' });
}
