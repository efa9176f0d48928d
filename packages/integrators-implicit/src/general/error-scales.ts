/** A field smaller than this everywhere counts as zero. */
const NEGLIGIBLE = 1e-6;
/** No error need be smaller than this share of the state's largest entry, whose rounding spreads. */
const ROUNDING = 1e-13;

/**
 * The error allowed in each entry of a state: tolerance·(|y| + s), where s is the largest |y| of
 * the same field, but at most 1. A scarce species can govern a stiff system, and with s = 1 it would
 * be lost in the tolerance.
 */
export class ErrorScales {
  readonly allowed: Float64Array;
  private readonly sizes: Float64Array;

  constructor(
    size: number,
    fields: number,
    readonly tolerance: number,
  ) {
    this.allowed = new Float64Array(size).fill(tolerance);
    this.sizes = new Float64Array(fields);
  }

  /** For a step between these states. */
  fit(before: Float64Array, after: Float64Array): void {
    const { allowed, sizes, tolerance } = this;
    const cells = allowed.length / sizes.length;
    let overall = 0;
    for (let field = 0; field < sizes.length; field++) {
      let largest = 0;
      for (let i = field * cells; i < (field + 1) * cells; i++) {
        allowed[i] = Math.max(Math.abs(before[i]), Math.abs(after[i]));
        if (allowed[i] > largest) largest = allowed[i];
      }
      sizes[field] = largest;
      overall = Math.max(overall, largest);
    }
    const least = Math.max(NEGLIGIBLE, (ROUNDING * overall) / tolerance);
    for (let field = 0; field < sizes.length; field++) {
      const size = Math.min(1, Math.max(least, sizes[field]));
      for (let i = field * cells; i < (field + 1) * cells; i++)
        allowed[i] = tolerance * (allowed[i] + size);
    }
  }

  /** The largest entry as a multiple of what is allowed; NaN if anything is not finite. */
  measure(errors: Float64Array): number {
    const { allowed } = this;
    let largest = 0;
    let zero = 0;
    for (let i = 0; i < allowed.length; i++) {
      const error = Math.abs(errors[i]);
      if (error > largest * allowed[i]) largest = error / allowed[i];
      zero += 0 * (error + allowed[i]);
    }
    return largest + zero;
  }
}
