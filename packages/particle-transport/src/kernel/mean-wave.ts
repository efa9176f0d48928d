// The mean of cos(k·y) over the sphere |y| = s, as a function of z = s|k|. It is cos z, J₀(z) and
// sin z/z in one, two and three dimensions.

/** The measure of the unit sphere, by dimension. */
export const sphereMeasure = (dimension: number): number =>
  [2, 2 * Math.PI, 4 * Math.PI][dimension - 1];

/** Below this the power series is used, which has no cancellation there. */
const SMALL = 2;
/** Beyond this, Hankel's expansion of J₀ reaches rounding. */
const LARGE = 25;
/** Of the midpoint rule on a quarter turn. Its error is about 2 J₆₄(z). */
const ANGLES = 16;

function besselJ0(z: number): number {
  if (z <= LARGE) {
    let sum = 0;
    for (let i = 0; i < ANGLES; i++) {
      sum += Math.cos(z * Math.sin((Math.PI * (i + 0.5)) / (2 * ANGLES)));
    }
    return sum / ANGLES;
  }
  // J₀ = √(2/πz) (P cos χ − Q sin χ) with χ = z − π/4; the terms belong to Q and P in turn.
  let [p, q, term] = [1, 0, 1];
  for (let n = 1; Math.abs(term) > 1e-17; n += 2) {
    term *= -((2 * n - 1) ** 2) / (8 * n * z);
    q += term;
    term *= (2 * n + 1) ** 2 / (8 * (n + 1) * z);
    p += term;
  }
  const phase = z - Math.PI / 4;
  return Math.sqrt(2 / (Math.PI * z)) * (p * Math.cos(phase) - q * Math.sin(phase));
}

function meanWave(dimension: number, z: number): number {
  if (dimension === 1) return Math.cos(z);
  return dimension === 2 ? besselJ0(z) : Math.sin(z) / z;
}

/** (1 − mean)/z², to full precision however small z is. At 0 it is 1/2d. */
export function waveDeficit(dimension: number, z: number): number {
  if (z > SMALL) return (1 - meanWave(dimension, z)) / (z * z);
  let term = 1 / (2 * dimension);
  let sum = term;
  for (let n = 2; Math.abs(term) > 1e-18; n++) {
    term *= (-z * z) / (2 * n * (2 * n + dimension - 2));
    sum += term;
  }
  return sum;
}
