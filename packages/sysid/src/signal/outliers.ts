/** Where most of a series lies, by measures that a few wild values do not move. */
interface Bulk {
  readonly median: number;
  /** The standard deviation of a normal law with the same quartiles. */
  readonly spread: number;
}

export interface Outliers {
  /** The entries after a transient at the start and before one at the end. */
  readonly settled: readonly [from: number, to: number];
  /** The wildest entry among those, if there are a few that no diffusion would reach. */
  readonly spike?: number;
}

/** In spreads from the median. */
const TRANSIENT = 6;
const SPIKE = 10;
/** More wild values than this share are a second state, or a drift. */
const FEW = 0.002;

function bulkOf(values: Float64Array): Bulk {
  const step = Math.ceil(values.length / 2000);
  const sorted = new Float64Array(Math.floor(values.length / step))
    .map((_, k) => values[k * step])
    .sort();
  const [lower, median, upper] = [1, 2, 3].map((k) => sorted[(k * sorted.length) >> 2]);
  return { median, spread: (upper - lower) / 1.349 };
}

/** A transient lasts from an end that lies far out until the series first crosses its median. */
export function outliersOf(values: Float64Array): Outliers {
  const { median, spread } = bulkOf(values);
  if (spread === 0) return { settled: [0, values.length] };
  const distanceAt = (t: number): number => (values[t] - median) / spread;
  function settlingFrom(end: number, direction: 1 | -1): number {
    let t = end;
    if (Math.abs(distanceAt(end)) < TRANSIENT) return end;
    while (distanceAt(t) * distanceAt(end) > 0) t += direction;
    return t;
  }
  const [first, last] = [settlingFrom(0, 1), settlingFrom(values.length - 1, -1)];
  // A series that only climbs crosses its median once, and has no settled part.
  if (last - first < values.length / 2) return { settled: [0, values.length] };

  let count = 0;
  let wildest = first;
  for (let t = first; t <= last; t++) {
    if (Math.abs(values[t] - median) < SPIKE * spread) continue;
    count++;
    if (Math.abs(distanceAt(t)) > Math.abs(distanceAt(wildest))) wildest = t;
  }
  const hasSpike = count > 0 && count < FEW * values.length;
  return { settled: [first, last + 1], spike: hasSpike ? wildest : undefined };
}
