import type { Arena } from '../arena.js';

/** Constant data in an arena. Each method copies its values there and returns their address. */
export class Tables {
  private readonly named = new Map<string, number>();

  constructor(private readonly arena: Arena) {}

  doubles(values: ArrayLike<number>): number {
    const table = this.arena.allocate(values.length);
    table.set(values);
    return table.byteOffset;
  }

  integers(values: ArrayLike<number>): number {
    const { buffer, byteOffset } = this.arena.allocate(Math.ceil(values.length / 2));
    new Int32Array(buffer, byteOffset, values.length).set(values);
    return byteOffset;
  }

  /** For a table that many transforms share. The name must determine the values. */
  shared(name: string, compute: () => ArrayLike<number>): number {
    const address = this.named.get(name) ?? this.doubles(compute());
    this.named.set(name, address);
    return address;
  }
}

/** The real and imaginary parts of exp(2πi·turns(j)), for j = 0 … count − 1. */
export function phases(count: number, turns: (j: number) => number): Float64Array {
  const result = new Float64Array(2 * count);
  for (let j = 0; j < count; j++) {
    const angle = 2 * Math.PI * turns(j);
    result[2 * j] = Math.cos(angle);
    result[2 * j + 1] = Math.sin(angle);
  }
  return result;
}
