/** A point of [a, b] at which f changes sign, by the Illinois form of false position. */
export function findRoot(
  f: (x: number) => number,
  a: number,
  b: number,
  resolution = 2 * Number.EPSILON * (Math.abs(a) + Math.abs(b)),
): number {
  let [fa, fb] = [f(a), f(b)];
  if (!(fa * fb < 0)) return Math.abs(fa) < Math.abs(fb) ? a : b;
  for (let iteration = 1; fb !== 0 && Math.abs(b - a) > resolution; iteration++) {
    const secant = b - (fb * (b - a)) / (fb - fa);
    // A halving now and then bounds the work where f is a step.
    const isInside = (secant - a) * (secant - b) < 0;
    const x = isInside && iteration % 8 !== 0 ? secant : (a + b) / 2;
    const value = f(x);
    if (value > 0 === fb > 0) fa /= 2;
    else [a, fa] = [b, fb];
    [b, fb] = [x, value];
  }
  return b;
}
