import type { Arena } from '../arena.js';
import { extentOf, type Layout } from './layout.js';

/** One of the arrays given to `run`. */
export class Slot {
  /** Callers mostly repeat an array or swap two, and these need no second look. */
  private latest?: Float64Array;
  private latestAddress = 0;
  private earlier?: Float64Array;
  private earlierAddress = 0;

  constructor(
    readonly index: number,
    private readonly leastLength: number,
  ) {}

  addressOf(array: Float64Array | undefined, arena: Arena): number {
    if (array !== undefined && array === this.latest) return this.latestAddress;
    if (array !== undefined && array === this.earlier) return this.earlierAddress;
    if (array === undefined || array.length < this.leastLength) {
      const needed = `at least ${this.leastLength} elements`;
      throw new RangeError(`A kernel needs ${needed} in array ${this.index}.`);
    }
    const address = arena.addressOf(array);
    this.earlier = this.latest;
    this.earlierAddress = this.latestAddress;
    this.latest = array;
    this.latestAddress = address;
    return address;
  }
}

export function slotsOf({ accesses, sizes }: Layout): Slot[] {
  const lengths = new Map<number, number>();
  for (const access of accesses) {
    const { array } = access;
    const [lowest, highest] = extentOf(access, sizes);
    if (lowest < 0) throw new RangeError(`A kernel reaches before the start of array ${array}.`);
    lengths.set(array, Math.max(lengths.get(array) ?? 0, highest + 1));
  }
  return [...lengths].map(([index, length]) => new Slot(index, length));
}
