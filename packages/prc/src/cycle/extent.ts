import type { VectorField } from '../motion/vector-field.js';

/** A field that dies away counts as no smaller than this share of what it has been. */
const MEMORY = 1e-4;
/** Nor as smaller than this share of the largest field, whose rounding errors reach it. */
const LEAST_SHARE = 1e-6;

/** A field that has not moved counts as having come this share of its size. */
const LEAST_TRAVEL = 1e-3;

/** The box that holds a stretch of an orbit. */
export class Extent {
  readonly lowest: Float64Array;
  readonly highest: Float64Array;

  constructor(x: Float64Array) {
    this.lowest = x.slice();
    this.highest = x.slice();
  }

  include(x: Float64Array): void {
    const { lowest, highest } = this;
    for (let i = 0; i < x.length; i++) {
      if (x[i] < lowest[i]) lowest[i] = x[i];
      if (x[i] > highest[i]) highest[i] = x[i];
    }
  }
}

/** How large each field is, in its own units. Every notion of "near" in the search rests on this. */
export class Sizes {
  ofFields: number[] = [];
  private readonly largestEver: number[];
  /** Holds the whole orbit so far. */
  private visited: Extent | undefined;

  constructor(private readonly field: VectorField) {
    this.largestEver = new Array<number>(field.system.size / field.cells).fill(0);
  }

  get ofUnknowns(): Float64Array {
    return Float64Array.from(this.field.fieldOf, (f) => this.ofFields[f]);
  }

  /** For each unknown, the largest that its field has ever been. */
  get ofPast(): Float64Array {
    return Float64Array.from(this.field.fieldOf, (f) =>
      Math.max(this.ofFields[f], this.largestEver[f]),
    );
  }

  update({ lowest, highest }: Extent): void {
    const { largestEver } = this;
    this.visited ??= new Extent(lowest);
    this.visited.include(lowest);
    this.visited.include(highest);
    const present = this.largestByField((i) => Math.max(-lowest[i], highest[i]));
    present.forEach((size, f) => (largestEver[f] = Math.max(largestEver[f], size)));
    const sizes = present.map((size, f) => Math.max(size, MEMORY * largestEver[f]));
    const largest = Math.max(...sizes) || 1;
    this.ofFields = sizes.map((size) =>
      size > 0 ? Math.max(size, LEAST_SHARE * largest) : largest,
    );
  }

  /** The widest swing within a box, as a share of its field's size. */
  amplitudeOf(extent: Extent): number {
    const swings = this.swingsIn(extent);
    return Math.max(...swings.map((swing, f) => swing / Math.max(swing, this.ofFields[f])));
  }

  /** The same, as a share of the largest that the field has ever been. */
  remainderOf(extent: Extent): number {
    return Math.max(...this.swingsIn(extent).map((swing, f) => swing / this.largestEver[f] || 0));
  }

  /**
   * For each unknown, the swing of its field. One that swings less than the others gets a share of
   * the way that it has come, so that a slow decay does not keep every turn from closing.
   */
  scalesFor(extent: Extent): Float64Array {
    const share = this.amplitudeOf(extent) / 4 || 1;
    const swings = this.swingsIn(extent);
    const travels = this.swingsIn(this.visited ?? extent);
    return Float64Array.from(this.field.fieldOf, (f) => {
      const size = this.ofFields[f];
      return Math.max(swings[f], share * Math.min(size, Math.max(travels[f], LEAST_TRAVEL * size)));
    });
  }

  private swingsIn({ lowest, highest }: Extent): number[] {
    return this.largestByField((i) => highest[i] - lowest[i]);
  }

  private largestByField(valueOf: (unknown: number) => number): number[] {
    const largest = this.largestEver.map(() => 0);
    this.field.fieldOf.forEach((f, i) => (largest[f] = Math.max(largest[f], valueOf(i))));
    return largest;
  }
}
