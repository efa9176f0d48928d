import { eigenpairs, modulus, type Complex } from '../algebra/matrix.js';
import { transversalProduct, type Segment } from '../linear/segments.js';

/**
 * The Floquet multipliers: the 1 of the motion along the cycle, then the others by decreasing modulus.
 * Those come from the product across the flow, so the 1 does not blur them. What that product
 * cannot resolve is given as 0, unless it is one multiplier alone, which det M = exp ∫ tr J then fixes.
 */
export function multipliersOf(segments: readonly Segment[], tolerance: number): Complex[] {
  const trivial = { re: 1, im: 0 };
  // The projection leaves a 0 in place of the 1.
  const found = eigenpairs(transversalProduct(segments)).slice(0, -1);
  const others = found.map(({ re, im }) =>
    modulus({ re, im }) < 100 * tolerance ? { re: 0, im: 0 } : { re, im },
  );
  const larger = others.slice(0, -1);
  const isWellResolved = (mu: Complex): boolean => modulus(mu) > Math.sqrt(tolerance);
  if (
    others.length === 0 ||
    isWellResolved(others[larger.length]) ||
    !larger.every(isWellResolved)
  ) {
    return [trivial, ...others];
  }
  let [logarithm, sign] = [0, 1];
  for (const { logVolume, orientation } of segments)
    [logarithm, sign] = [logarithm + logVolume, sign * orientation];
  for (const mu of larger) {
    logarithm -= Math.log(modulus(mu));
    if (mu.im === 0) sign *= Math.sign(mu.re);
  }
  return [trivial, ...larger, { re: sign * Math.exp(logarithm), im: 0 }];
}
