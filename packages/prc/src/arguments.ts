import { NagumoError, suggestName, type Problem } from '@nagumo/core';

export function demandWhole(what: string, value: number, most: number): void {
  if (Number.isInteger(value) && value >= 1 && value <= most) return;
  const remedy = `Give a whole number from 1 to ${most}.`;
  throw new NagumoError('input', `${what} cannot be ${value}.`, { remedy });
}

/** The index of a field. */
export function demandField({ fields }: Problem, name: string): number {
  const names = fields.map((field) => field.name);
  if (names.includes(name)) return names.indexOf(name);
  throw new NagumoError('input', `There is no field "${name}".`, {
    remedy: suggestName(name, names),
  });
}
