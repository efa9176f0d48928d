import type { ArrayRead, Edge } from '@nagumo/core';

/** How one access moves through its array along one axis of the box. */
class AxisWalk {
  constructor(
    readonly size: number,
    readonly stride: number,
    readonly shift: number,
    readonly edge: Edge | undefined,
  ) {}

  /** What node i adds to the index of the element. */
  at(i: number): number {
    const { size, edge } = this;
    let j = i + this.shift;
    if (edge === undefined) return this.stride * j;
    if (size === 1) return 0;
    while (j < 0 || j >= size) {
      if (edge === 'wrap') j += j < 0 ? size : -size;
      else if (edge === 'mirror-face') j = j < 0 ? -1 - j : 2 * size - 1 - j;
      else j = j < 0 ? -j : 2 * size - 2 - j;
    }
    return this.stride * j;
  }
}

/** The elements that one read or output touches, with the axes in the order of the loops. */
export class Walk {
  readonly array: number;
  /** The least length of the array. */
  readonly reach: number;
  /** The element of the first node. */
  readonly first: number;
  private readonly offset: number;
  private readonly axes: readonly AxisWalk[];

  constructor(
    access: ArrayRead,
    shape: readonly number[],
    loopOrder: readonly number[],
    readonly register: number,
  ) {
    this.array = access.array;
    this.offset = access.offset ?? 0;
    this.axes = loopOrder.map((a) => {
      if (a >= shape.length) return new AxisWalk(1, 0, 0, undefined);
      const dense = shape.slice(0, a).reduce((product, size) => product * size, 1);
      const stride = access.strides?.[a] ?? dense;
      return new AxisWalk(shape[a], stride, access.shift?.[a] ?? 0, access.edges?.[a]);
    });
    this.first = this.rowStart(0, 0) + this.axes[0].at(0);

    let lowest = this.offset;
    let highest = this.offset;
    for (const axis of this.axes) {
      let [least, most] = [Infinity, -Infinity];
      for (let i = 0; i < axis.size; i++) {
        least = Math.min(least, axis.at(i));
        most = Math.max(most, axis.at(i));
      }
      lowest += least;
      highest += most;
    }
    if (lowest < 0)
      throw new RangeError(`A kernel reaches before the start of array ${this.array}.`);
    this.reach = highest + 1;
  }

  /** Copies the values at `count` nodes from (i, j, k) onwards into the register. */
  load(from: Float64Array, to: Float64Array, count: number, i: number, j: number, k: number): void {
    const { register } = this;
    const row = this.axes[0];
    const { stride, shift, size } = row;
    const start = this.rowStart(j, k);
    // Nodes in [inside, outside) need no edge rule.
    const inside = Math.min(count, Math.max(0, -shift - i));
    const outside = Math.max(inside, Math.min(count, size - shift - i));
    const origin = start + stride * (i + shift);
    for (let n = 0; n < inside; n++) to[register + n] = from[start + row.at(i + n)];
    for (let n = inside; n < outside; n++) to[register + n] = from[origin + stride * n];
    for (let n = outside; n < count; n++) to[register + n] = from[start + row.at(i + n)];
  }

  store(
    from: Float64Array,
    to: Float64Array,
    count: number,
    i: number,
    j: number,
    k: number,
  ): void {
    const { register } = this;
    const { stride } = this.axes[0];
    const origin = this.rowStart(j, k) + stride * i;
    for (let n = 0; n < count; n++) to[origin + stride * n] = from[register + n];
  }

  private rowStart(j: number, k: number): number {
    return this.offset + this.axes[1].at(j) + this.axes[2].at(k);
  }
}
