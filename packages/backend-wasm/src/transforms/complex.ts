import { add, multiply, subtract, type Routine, type Vector } from './routine.js';

/** Two complex numbers, one in each lane. It can as well carry four real ones. */
export interface Complex {
  readonly re: Vector;
  readonly im: Vector;
}

export const COMPLEX_BYTES = 32;

export function hold(code: Routine, z: Complex): Complex {
  return { re: code.hold(z.re), im: code.hold(z.im) };
}

export function sum(a: Complex, b: Complex): Complex {
  return { re: add(a.re, b.re), im: add(a.im, b.im) };
}

export function difference(a: Complex, b: Complex): Complex {
  return { re: subtract(a.re, b.re), im: subtract(a.im, b.im) };
}

/** a + i·b. */
export function plusTimesI(a: Complex, b: Complex): Complex {
  return { re: subtract(a.re, b.im), im: add(a.im, b.re) };
}

/** a − i·b. */
export function minusTimesI(a: Complex, b: Complex): Complex {
  return { re: add(a.re, b.im), im: subtract(a.im, b.re) };
}

export function scaled(z: Complex, factor: Vector): Complex {
  return { re: multiply(z.re, factor), im: multiply(z.im, factor) };
}

/** Reads both factors twice, so they should be held. */
export function product(a: Complex, b: Complex): Complex {
  return {
    re: subtract(multiply(a.re, b.re), multiply(a.im, b.im)),
    im: add(multiply(a.re, b.im), multiply(a.im, b.re)),
  };
}

/** i·z̄. Done before and after a transform, it reverses the sign of the exponent at no cost. */
export function swapParts(z: Complex): Complex {
  return { re: z.im, im: z.re };
}
