import { dot, euclideanNorm } from './vectors.js';

/** Writes the image of `vector` into `result`, which is another array. */
export type LinearMap = (vector: Float64Array, result: Float64Array) => void;

export interface GmresOptions {
  /** An approximate inverse, which must be linear. It is applied on the right. */
  readonly precondition?: LinearMap;
  /** The iterations between restarts, each of which stores a vector. 30 by default. */
  readonly restart?: number;
  /** 300 by default. */
  readonly maxIterations?: number;
  /** Makes the vectors that the maps are handed, if they must be a backend's. */
  readonly allocate?: (length: number) => Float64Array;
}

function addMultiple(sum: Float64Array, weight: number, vector: Float64Array): void {
  for (let i = 0; i < vector.length; i++) sum[i] += weight * vector[i];
}

/** Scales a vector to length 1, unless it is 0, and returns the length that it had. */
function normalise(vector: Float64Array): number {
  const length = euclideanNorm(vector);
  const scale = length > 0 ? 1 / length : 0;
  for (let i = 0; i < vector.length; i++) vector[i] *= scale;
  return length;
}

/** Restarted GMRES (Saad and Schultz 1986). It allocates only when constructed. */
export class Gmres {
  /** Taken by the last solve. */
  iterations = 0;
  private readonly basis: Float64Array[];
  private readonly preconditioned: Float64Array;
  /** The columns of the Hessenberg matrix, made triangular by plane rotations. */
  private readonly triangle: Float64Array[];
  private readonly cosines: Float64Array;
  private readonly sines: Float64Array;
  /** The first residual in the rotated basis. */
  private readonly residuals: Float64Array;
  private readonly precondition?: LinearMap;
  private readonly maxIterations: number;

  constructor(
    private readonly size: number,
    private readonly multiply: LinearMap,
    options: GmresOptions = {},
  ) {
    const { allocate = (length) => new Float64Array(length) } = options;
    const restart = Math.min(options.restart ?? 30, size);
    this.precondition = options.precondition;
    this.maxIterations = options.maxIterations ?? 300;
    this.basis = Array.from({ length: restart + 1 }, () => allocate(size));
    this.preconditioned = allocate(size);
    this.triangle = Array.from({ length: restart }, (_, k) => new Float64Array(k + 2));
    this.cosines = new Float64Array(restart);
    this.sines = new Float64Array(restart);
    this.residuals = new Float64Array(restart + 1);
  }

  /** Improves `x` until ‖b − Ax‖₂ ≤ tolerance·‖b‖₂. False if it stalls or runs out of iterations. */
  solve(b: Float64Array, x: Float64Array, tolerance: number): boolean {
    const length = Math.sqrt(dot(b, b, this.size));
    const goal = tolerance * length;
    this.iterations = 0;
    if (!Number.isFinite(length)) return false;

    let residual = this.restartFrom(b, x);
    if (!(residual <= length)) residual = this.restartFrom(b, x.fill(0, 0, this.size));
    while (residual > goal) {
      let count = 0;
      do this.extend(count++);
      while (
        Math.abs(this.residuals[count]) > goal &&
        count < this.triangle.length &&
        this.iterations < this.maxIterations
      );
      const reached = Math.abs(this.residuals[count]);
      if (!(reached < 0.999 * residual || reached <= goal)) return false;
      this.improve(x, count);
      if (reached <= goal) return true;
      if (this.iterations >= this.maxIterations) return false;
      residual = this.restartFrom(b, x);
    }
    return residual <= goal;
  }

  private restartFrom(b: Float64Array, x: Float64Array): number {
    const { size, preconditioned: guess } = this;
    const first = this.basis[0];
    let isZero = true;
    for (let i = 0; i < size; i++) {
      guess[i] = x[i];
      if (x[i] !== 0) isZero = false;
    }
    if (isZero) first.fill(0);
    else this.multiply(guess, first);
    for (let i = 0; i < size; i++) first[i] = b[i] - first[i];
    return (this.residuals[0] = normalise(first));
  }

  private applyPreconditioner(vector: Float64Array): Float64Array {
    if (!this.precondition) return vector;
    this.precondition(vector, this.preconditioned);
    return this.preconditioned;
  }

  /** One step of Arnoldi's process, by modified Gram-Schmidt. */
  private extend(k: number): void {
    const { basis, cosines, sines, residuals } = this;
    const column = this.triangle[k];
    const next = basis[k + 1];
    this.iterations++;
    this.multiply(this.applyPreconditioner(basis[k]), next);
    for (let j = 0; j <= k; j++) {
      column[j] = dot(next, basis[j], this.size);
      addMultiple(next, -column[j], basis[j]);
    }
    column[k + 1] = normalise(next);

    for (let j = 0; j < k; j++) {
      const upper = cosines[j] * column[j] + sines[j] * column[j + 1];
      column[j + 1] = cosines[j] * column[j + 1] - sines[j] * column[j];
      column[j] = upper;
    }
    const radius = Math.sqrt(column[k] ** 2 + column[k + 1] ** 2);
    cosines[k] = column[k] / radius;
    sines[k] = column[k + 1] / radius;
    column[k] = radius;
    residuals[k + 1] = -sines[k] * residuals[k];
    residuals[k] *= cosines[k];
  }

  /** Adds the combination of the first `count` basis vectors that leaves the least residual. */
  private improve(x: Float64Array, count: number): void {
    const { basis, triangle, residuals: weights } = this;
    const sum = basis[count].fill(0);
    for (let k = count - 1; k >= 0; k--) {
      weights[k] /= triangle[k][k];
      for (let j = 0; j < k; j++) weights[j] -= triangle[k][j] * weights[k];
      addMultiple(sum, weights[k], basis[k]);
    }
    addMultiple(x, 1, this.applyPreconditioner(sum));
  }
}
