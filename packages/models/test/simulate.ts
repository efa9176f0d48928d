export { modelOf as problemOf, nagumo as solver, runToEnd as simulate } from '#test-support';

export const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;

/** The x at which y rises through zero, by linear interpolation. */
export function upwardZeros(x, y) {
  return [...y.keys()]
    .filter((n) => y[n] < 0 && y[n + 1] >= 0)
    .map((n) => x[n] + ((x[n + 1] - x[n]) * y[n]) / (y[n] - y[n + 1]));
}
