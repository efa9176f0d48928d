import type { Memory } from '../contracts/checkpoint.js';
import { NagumoError } from '../errors.js';

export const CHECKPOINT_FORMAT = 1;

export function unfitCheckpoint(fault: string): NagumoError {
  return new NagumoError('input', `The checkpoint does not fit this run: ${fault}.`, {
    remedy: 'Resume with the problem and the plug-ins that it was taken with.',
  });
}

/** Copies what it is given into `saved`, or with `restoring` out of it. */
export function memoryOn(saved: Record<string, unknown>, restoring: boolean, path = ''): Memory {
  function exchange(key: string, value: unknown): unknown {
    if (!restoring) {
      saved[key] = value instanceof Float64Array ? value.slice() : structuredClone(value);
      return value;
    }
    if (!(key in saved)) throw unfitCheckpoint(`it lacks ${key}`);
    if (!(value instanceof Float64Array)) return structuredClone(saved[key]);
    const values = saved[key] as Float64Array | undefined;
    if (values?.length !== value.length) throw unfitCheckpoint(`${key} has another size`);
    value.set(values);
    return value;
  }
  return {
    restoring,
    keep: <Entries extends object>(entries: Entries) =>
      Object.fromEntries(
        Object.entries(entries).map(([name, value]) => [name, exchange(path + name, value)]),
      ) as Entries,
    part: (name) => memoryOn(saved, restoring, `${path}${name}/`),
  };
}
