/** Where things lie in a particle's record. The covariance follows the centre. */
export const WEIGHT = 0;
/** The length of the next step of the particle's own equations. */
export const STEP = 1;
export const CENTRE = 2;

/** The place of the entry (i, j) in a symmetric matrix that is stored as its lower triangle, by rows. */
export function packed(i: number, j: number): number {
  return i >= j ? (i * (i + 1)) / 2 + j : (j * (j + 1)) / 2 + i;
}

export function recordSize(dimension: number): number {
  return CENTRE + dimension + packed(dimension, 0);
}

/** Weighted Gaussians, as records one after the other in a flat array. */
export class Mixture {
  readonly size: number;
  /** Where the covariance begins in a record. */
  readonly covariance: number;
  /** Replaced when it grows. */
  data: Float64Array;
  count = 0;
  private readonly gap: Float64Array;

  constructor(
    readonly dimension: number,
    capacity = 4,
  ) {
    this.size = recordSize(dimension);
    this.covariance = CENTRE + dimension;
    this.data = new Float64Array(capacity * this.size);
    this.gap = new Float64Array(dimension);
  }

  /** A view, which is valid until the mixture grows. */
  record(particle: number): Float64Array {
    return this.data.subarray(particle * this.size, (particle + 1) * this.size);
  }

  weight(particle: number): number {
    return this.data[particle * this.size + WEIGHT];
  }

  centre(particle: number, field: number): number {
    return this.data[particle * this.size + CENTRE + field];
  }

  covarianceOf(particle: number, i: number, j: number): number {
    return this.data[particle * this.size + this.covariance + packed(i, j)];
  }

  heaviest(): number {
    let heaviest = 0;
    for (let particle = 1; particle < this.count; particle++) {
      if (this.weight(particle) > this.weight(heaviest)) heaviest = particle;
    }
    return heaviest;
  }

  deviation(particle: number, field: number): number {
    return Math.sqrt(Math.max(0, this.covarianceOf(particle, field, field)));
  }

  /** A particle's covariance in full, d × d. */
  matrixOf(particle: number): Float64Array {
    const d = this.dimension;
    return new Float64Array(d * d).map((_, k) =>
      this.covarianceOf(particle, k % d, Math.floor(k / d)),
    );
  }

  /** Adds a copy of the record that begins at `start`, and returns its number. */
  append(source: ArrayLike<number>, start = 0): number {
    const { size } = this;
    if ((this.count + 1) * size > this.data.length) {
      const larger = new Float64Array(2 * this.data.length);
      larger.set(this.data);
      this.data = larger;
    }
    const { data } = this;
    const end = this.count * size;
    for (let k = 0; k < size; k++) data[end + k] = source[start + k];
    return this.count++;
  }

  /**
   * Gives one particle the weight, mean and covariance of two, and leaves the other without weight.
   * With the shares a and b, and the gap g between the centres, S = a·S₁ + b·S₂ + a·b·g·gᵀ.
   */
  absorb(keeper: number, other: number): void {
    const { data, dimension, gap } = this;
    const first = keeper * this.size;
    const second = other * this.size;
    const weight = data[first + WEIGHT] + data[second + WEIGHT];
    const b = data[second + WEIGHT] / weight;
    const a = 1 - b;
    for (let i = 0, k = this.covariance; i < dimension; i++) {
      gap[i] = data[second + CENTRE + i] - data[first + CENTRE + i];
      data[first + CENTRE + i] += b * gap[i];
      for (let j = 0; j <= i; j++, k++) {
        data[first + k] = a * data[first + k] + b * data[second + k] + a * b * gap[i] * gap[j];
      }
    }
    data[first + WEIGHT] = weight;
    data[second + WEIGHT] = 0;
  }

  /** Drops the particles that are lighter than this, and restores a total weight of 1. */
  prune(lightest: number): void {
    const { data, size } = this;
    let end = 0;
    let total = 0;
    for (let start = 0; start < this.count * size; start += size) {
      if (data[start + WEIGHT] < lightest) continue;
      total += data[start + WEIGHT];
      if (end < start) for (let k = 0; k < size; k++) data[end + k] = data[start + k];
      end += size;
    }
    this.count = end / size;
    for (let start = 0; start < end; start += size) data[start + WEIGHT] /= total;
  }
}
