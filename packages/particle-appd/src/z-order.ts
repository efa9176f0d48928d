import { CENTRE, type Mixture } from './mixture.js';

const KEY_BITS = 32;
const DIGIT_BITS = 8;
const DIGITS = 2 ** DIGIT_BITS;
/** The side of the grid's finest cells is its own over 2 to this power, at the least. */
const MOST_LEVELS = 12;
const GOLDEN = (Math.sqrt(5) - 1) / 2;

/**
 * Sorts particles along Morton's curve through a grid, in linear time, so that most neighbours in
 * the order are neighbours in space. The grid moves with each call, so no seam parts two for long.
 */
export class ZOrder {
  private keys = new Uint32Array(0);
  private order = new Int32Array(0);
  private spare = new Int32Array(0);
  private readonly starts = new Int32Array(DIGITS);
  private readonly levels: number;
  /** A cell's number along one axis, with room between its bits for those of the other axes. */
  private readonly interleaved: Uint32Array;
  private calls = 0;

  constructor(
    /** Only the first 16 take part. */
    private readonly fields: readonly number[],
    private readonly scales: Float64Array,
  ) {
    this.fields = fields.slice(0, KEY_BITS / 2);
    const axes = this.fields.length;
    this.levels = Math.min(MOST_LEVELS, Math.floor(KEY_BITS / axes));
    this.interleaved = new Uint32Array(2 ** this.levels);
    for (let cell = 1; cell < this.interleaved.length; cell++) {
      this.interleaved[cell] = (this.interleaved[cell >> 1] << axes) | (cell & 1);
    }
  }

  /** The particles' numbers, in the first `count` places. The next call overwrites them. */
  of(mixture: Mixture): Int32Array {
    const { count } = mixture;
    if (this.keys.length < count) {
      this.keys = new Uint32Array(2 * count);
      this.order = new Int32Array(2 * count);
      this.spare = new Int32Array(2 * count);
    }
    this.findKeys(mixture);
    for (let particle = 0; particle < count; particle++) this.order[particle] = particle;
    const bits = this.levels * this.fields.length;
    for (let shift = 0; shift < bits; shift += DIGIT_BITS) this.sortByDigit(count, shift);
    return this.order;
  }

  private findKeys({ data, size, count }: Mixture): void {
    const { keys, fields, interleaved } = this;
    keys.fill(0, 0, count);
    this.calls++;
    for (let axis = 0; axis < fields.length; axis++) {
      const first = CENTRE + fields[axis];
      let low = Infinity;
      let high = -Infinity;
      for (let k = first; k < count * size; k += size) {
        if (data[k] < low) low = data[k];
        if (data[k] > high) high = data[k];
      }
      const extent = high - low + 1e-6 * this.scales[fields[axis]];
      const origin = low - 0.49 * extent * ((this.calls * (axis + 1) * GOLDEN) % 1);
      const cellsPerUnit = interleaved.length / (1.5 * extent);
      const place = (axis + this.calls) % fields.length;
      for (let particle = 0; particle < count; particle++) {
        const cell = ((data[particle * size + first] - origin) * cellsPerUnit) | 0;
        keys[particle] |= interleaved[cell] << place;
      }
    }
  }

  /** One pass of a radix sort. */
  private sortByDigit(count: number, shift: number): void {
    const { keys, order, spare, starts } = this;
    starts.fill(0);
    for (let k = 0; k < count; k++) starts[(keys[k] >>> shift) & (DIGITS - 1)]++;
    for (let digit = 0, start = 0; digit < DIGITS; digit++) {
      const members = starts[digit];
      starts[digit] = start;
      start += members;
    }
    for (let k = 0; k < count; k++) {
      spare[starts[(keys[order[k]] >>> shift) & (DIGITS - 1)]++] = order[k];
    }
    this.order = spare;
    this.spare = order;
  }
}
