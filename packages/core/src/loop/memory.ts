import type { Memory } from '../contracts/checkpoint.js';

/** Rises when entries change their meaning but not their names. Earlier ones are then not used. */
export const CHECKPOINT_FORMAT = 1;

const kindOf = (value: unknown): string => Object.prototype.toString.call(value);

/** An entry that may be absent is often so until the first step. */
function isSameKind(a: unknown, b: unknown): boolean {
  return a === undefined || a === null || b === undefined || b === null || kindOf(a) === kindOf(b);
}

/** Copies what it is given into `saved`, or with `restoring` out of it. It throws what does not fit. */
export function memoryOn(saved: Record<string, unknown>, restoring: boolean, path = ''): Memory {
  function exchange(key: string, value: unknown, optional: boolean): unknown {
    if (!restoring) {
      saved[key] = value instanceof Float64Array ? value.slice() : structuredClone(value);
      return value;
    }
    if (optional && !(key in saved)) return value;
    if (!(key in saved)) throw new Error(`it lacks ${key}`);
    if (!isSameKind(value, saved[key])) throw new Error(`${key} is of another kind`);
    if (!(value instanceof Float64Array)) return structuredClone(saved[key]);
    const values = saved[key] as Float64Array | undefined;
    if (values?.length !== value.length) throw new Error(`${key} has another size`);
    value.set(values);
    return value;
  }
  return {
    restoring,
    keep: <Entries extends object>(entries: Entries, { optional = false } = {}) =>
      Object.fromEntries(
        Object.entries(entries).map(([name, value]) => [
          name,
          exchange(path + name, value, optional),
        ]),
      ) as Entries,
    part: (name) => memoryOn(saved, restoring, `${path}${name}/`),
  };
}
