import type { Backend, Transform } from '@nagumo/core';

/** values[j] = Σ c_m exp(2πi·m·j/n), with c_m for m = 0 … n/2 in order, and c_−m its conjugate. */
export class RealTransform {
  readonly values: Float64Array;
  readonly re: Float64Array;
  readonly im: Float64Array;
  private readonly transform: Transform;
  private readonly coefficients: Float64Array;
  /** Where the backend keeps each mode. */
  private readonly slots: Int32Array;

  constructor(backend: Backend, size: number) {
    this.transform = backend.transform({ shape: [size], bases: ['fourier'] });
    this.values = backend.allocate(size);
    this.coefficients = backend.allocate(2 * this.transform.modes);
    this.re = new Float64Array(size / 2 + 1);
    this.im = new Float64Array(size / 2 + 1);
    this.slots = new Int32Array(size / 2 + 1);
    const modeNumbers = this.transform.modeNumbers(0);
    // Backwards, because padding repeats the number of an earlier coefficient.
    for (let slot = modeNumbers.length - 1; slot >= 0; slot--) this.slots[modeNumbers[slot]] = slot;
  }

  forward(): void {
    const { coefficients, slots, re, im } = this;
    const { modes } = this.transform;
    this.transform.forward(this.values, coefficients);
    for (let m = 0; m < slots.length; m++) {
      re[m] = coefficients[slots[m]];
      im[m] = coefficients[modes + slots[m]];
    }
  }

  inverse(): void {
    const { coefficients, slots, re, im } = this;
    const { modes } = this.transform;
    for (let m = 0; m < slots.length; m++) {
      coefficients[slots[m]] = re[m];
      coefficients[modes + slots[m]] = im[m];
    }
    this.transform.inverse(coefficients, this.values);
  }
}

export type Transforms = (size: number) => RealTransform;

/** A backend frees nothing, so sizes are powers of two and each is made once. */
export function transformsOn(backend: Backend): Transforms {
  const made = new Map<number, RealTransform>();
  return (size) => {
    const transform = made.get(size) ?? new RealTransform(backend, size);
    made.set(size, transform);
    return transform;
  };
}

export const powerOfTwoBelow = (limit: number): number => 2 ** Math.floor(Math.log2(limit));
export const powerOfTwoAbove = (limit: number): number => 2 ** Math.ceil(Math.log2(limit));
