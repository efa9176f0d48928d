import { settle } from './batch-program.js';
import { difference, hold, minusTimesI, plusTimesI, scaled, sum } from './complex.js';
import type { Complex } from './complex.js';
import type { Routine, Vector } from './routine.js';

/** Gives a vector with that number in both lanes. */
export type Constants = (value: number) => Vector;

/**
 * Straight-line code for y[k] = Σ x[j]·exp(−2πi·j·k/n), where 16 does not divide n. The inputs must
 * be held.
 */
export function butterfly(code: Routine, constant: Constants, x: readonly Complex[]): Complex[] {
  const n = x.length;
  if (n === 1) return [...x];
  if (n === 2) return [sum(x[0], x[1]), difference(x[0], x[1])];
  if (n === 4) return fourPoints(code, x);
  if (n === 5) return fivePoints(code, constant, x);
  if (n === 8) return eightPoints(code, constant, x);
  for (let factor = 2; factor < n; factor++) {
    if (n % factor === 0 && areCoprime(factor, n / factor)) {
      return primeFactor(code, constant, x, factor);
    }
  }
  return oddPoints(code, constant, x);
}

/** Outputs that share their last operands come together, which frees registers soonest. */
export function storeOrder(n: number): number[] {
  if (n === 1) return [0];
  if (n % 2 === 0) return storeOrder(n / 2).flatMap((k) => [k, k + n / 2]);
  const pairs = Array.from({ length: (n - 1) / 2 }, (_, index) => [index + 1, n - index - 1]);
  return [0, ...pairs.flat()];
}

function fourPoints(code: Routine, x: readonly Complex[]): Complex[] {
  const evenSum = hold(code, sum(x[0], x[2]));
  const evenDifference = hold(code, difference(x[0], x[2]));
  const oddSum = hold(code, sum(x[1], x[3]));
  const oddDifference = hold(code, difference(x[1], x[3]));
  return [
    sum(evenSum, oddSum),
    minusTimesI(evenDifference, oddDifference),
    difference(evenSum, oddSum),
    plusTimesI(evenDifference, oddDifference),
  ];
}

/** As `oddPoints`, but with fewer constants: cos(2π/5) and cos(4π/5) are (−1 ± √5)/4. */
function fivePoints(code: Routine, constant: Constants, x: readonly Complex[]): Complex[] {
  const [odd1, odd2] = [1, 2].map((j) => hold(code, difference(x[j], x[5 - j])));
  settle(code, [odd1, odd2]);

  const [even1, even2] = [1, 2].map((j) => hold(code, sum(x[j], x[5 - j])));
  const total = hold(code, sum(even1, even2));
  const gap = hold(code, difference(even1, even2));

  const middle = hold(code, sum(x[0], scaled(total, constant(-1 / 4))));
  const spread = hold(code, scaled(gap, constant(Math.sqrt(5) / 4)));
  const cosines1 = hold(code, sum(middle, spread));
  const cosines2 = hold(code, difference(middle, spread));
  settle(code, [cosines1, cosines2]);

  const [sine1, sine2] = [1, 2].map((j) => constant(Math.sin((2 * Math.PI * j) / 5)));
  const sines1 = hold(code, sum(scaled(odd1, sine1), scaled(odd2, sine2)));
  const sines2 = hold(code, difference(scaled(odd1, sine2), scaled(odd2, sine1)));
  return [
    sum(x[0], total),
    minusTimesI(cosines1, sines1),
    minusTimesI(cosines2, sines2),
    plusTimesI(cosines2, sines2),
    plusTimesI(cosines1, sines1),
  ];
}

function eightPoints(code: Routine, constant: Constants, x: readonly Complex[]): Complex[] {
  const [even, odd] = [0, 1].map((start) => {
    const half = x.filter((_, j) => j % 2 === start);
    return fourPoints(code, half).map((z) => hold(code, z));
  });
  // exp(−πi/4) = (1 − i)/√2, and exp(−3πi/4) is −i times that.
  const eighthTurn = (z: Complex): Complex =>
    hold(code, scaled(minusTimesI(z, z), constant(Math.SQRT1_2)));
  const turned1 = eighthTurn(odd[1]);
  const turned3 = eighthTurn(odd[3]);
  return [
    sum(even[0], odd[0]),
    sum(even[1], turned1),
    minusTimesI(even[2], odd[2]),
    minusTimesI(even[3], turned3),
    difference(even[0], odd[0]),
    difference(even[1], turned1),
    plusTimesI(even[2], odd[2]),
    plusTimesI(even[3], turned3),
  ];
}

/** Pairs j with n − j, so that y[k] and y[n − k] share a cosine sum and a sine sum. */
function oddPoints(code: Routine, constant: Constants, x: readonly Complex[]): Complex[] {
  const n = x.length;
  const pairs = Array.from({ length: (n - 1) / 2 }, (_, index) => index + 1);
  const sums = pairs.map((j) => hold(code, sum(x[j], x[n - j])));
  const differences = pairs.map((j) => hold(code, difference(x[j], x[n - j])));
  const y = [sums.reduce(sum, x[0])];
  for (const k of pairs) {
    const angles = pairs.map((j) => (2 * Math.PI * ((j * k) % n)) / n);
    const cosineTerms = sums.map((z, pair) => scaled(z, constant(Math.cos(angles[pair]))));
    const sineTerms = differences.map((z, pair) => scaled(z, constant(Math.sin(angles[pair]))));
    const cosines = hold(code, cosineTerms.reduce(sum, x[0]));
    const sines = hold(code, sineTerms.reduce(sum));
    y[k] = minusTimesI(cosines, sines);
    y[n - k] = plusTimesI(cosines, sines);
  }
  return y;
}

/** Good (1958): for n = a·b with a and b coprime, an a × b transform needs no twiddle factors. */
function primeFactor(
  code: Routine,
  constant: Constants,
  x: readonly Complex[],
  a: number,
): Complex[] {
  const n = x.length;
  const b = n / a;
  const rows = Array.from({ length: b }, (_, row) => {
    const inputs = Array.from({ length: a }, (_, j) => x[(j * b + row * a) % n]);
    return butterfly(code, constant, inputs).map((z) => hold(code, z));
  });
  const columns = Array.from({ length: a }, (_, column) => {
    const inputs = rows.map((row) => row[column]);
    return butterfly(code, constant, inputs);
  });
  return x.map((_, k) => columns[k % a][k % b]);
}

function areCoprime(a: number, b: number): boolean {
  return b === 0 ? a === 1 : areCoprime(b, a % b);
}
