import type { Transform, TransformSpec } from '@nagumo/core';

/** Each stored coefficient whose conjugate is stored too, followed by that one, which may be itself. */
function conjugatePairs(
  { shape, bases }: TransformSpec,
  numbers: readonly Int32Array[],
): Int32Array {
  const mirror = (m: number, axis: number): number =>
    bases[axis] === 'fourier' && 2 * m !== shape[axis] ? -m : m;
  const halved = [...shape.keys()].filter(
    (axis) => bases[axis] === 'fourier' && shape[axis] > 2 && !numbers[axis].includes(-1),
  );
  const [axis = 0] = halved;
  const stored = new Map<string, number>();
  const pairs: number[] = [];
  for (let k = 0; k < numbers[axis].length; k++) {
    if (halved.length > 0 && mirror(numbers[axis][k], axis) !== numbers[axis][k]) continue;
    const mode = numbers.map((along) => along[k]);
    if (stored.has(mode.join())) continue; // padding
    stored.set(mode.join(), k);
    const conjugate = stored.get(mode.map(mirror).join());
    if (conjugate !== undefined) pairs.push(k, conjugate);
  }
  return Int32Array.from(pairs);
}

/**
 * Makes the coefficients of real values conjugate to the last bit. What rounding leaves of any other
 * part is invisible at the nodes, so where L has growing modes, no nonlinear term would check it.
 */
export function withExactSymmetry(
  transform: Transform,
  spec: TransformSpec,
  numbers: readonly Int32Array[],
): Transform {
  const { modes, parts } = transform;
  if (parts === 1) return transform;
  const pairs = conjugatePairs(spec, numbers);
  return {
    modes,
    parts,
    modeNumbers: (axis) => transform.modeNumbers(axis),
    inverse: (coefficients, values) => transform.inverse(coefficients, values),
    forward(values, coefficients) {
      transform.forward(values, coefficients);
      for (let p = 0; p < pairs.length; p += 2) {
        const k = pairs[p];
        const conjugate = pairs[p + 1];
        coefficients[k] = coefficients[conjugate];
        coefficients[modes + k] = k === conjugate ? 0 : -coefficients[modes + conjugate];
      }
    },
  };
}
