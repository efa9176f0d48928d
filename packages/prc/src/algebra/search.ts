// Searches along one variable.

const GOLDEN = (Math.sqrt(5) - 1) / 2;

/** The top of the one peak that f has in [a, b], by sections that shrink that interval to 1e-5. */
export function peakValue(f: (x: number) => number, a: number, b: number): number {
  let [left, right] = [b - GOLDEN * (b - a), a + GOLDEN * (b - a)];
  let [leftValue, rightValue] = [f(left), f(right)];
  for (let section = 0; section < 24; section++) {
    if (leftValue < rightValue) {
      [a, left, leftValue] = [left, right, rightValue];
      right = a + GOLDEN * (b - a);
      rightValue = f(right);
    } else {
      [b, right, rightValue] = [right, left, leftValue];
      left = b - GOLDEN * (b - a);
      leftValue = f(left);
    }
  }
  return Math.max(leftValue, rightValue);
}
