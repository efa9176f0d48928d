/** An even count, because the changes of a Jacobi iteration often alternate. */
const SPAN = 4;

/** The mean ratio of successive sizes over the last few that are finite; NaN before there are two. */
export function observedFactor(sizes: readonly number[]): number {
  const last = sizes.findLastIndex(Number.isFinite);
  const span = Math.min(SPAN, last);
  return span > 0 ? (sizes[last] / sizes[last - span]) ** (1 / span) : NaN;
}
