import { NagumoError, type Problem, type Vortex } from '@nagumo/core';

/** Throws an error about a vortex, at one of its keys or else at its name. */
export type Refuse = (reason: string, remedy: string, key?: string) => never;

export function refuserOf({ places }: Problem, { name }: Vortex): Refuse {
  const path = `vortices.${name}`;
  return (reason, remedy, key) => {
    const place = places?.[`${path}.${key}`] ?? places?.[path];
    throw new NagumoError('input', `${path}: ${reason}.`, { place, remedy });
  };
}
