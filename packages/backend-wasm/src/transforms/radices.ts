/** Roughly the cycles for each element. Larger butterflies save stages, but spill registers. */
const STAGE_COSTS: ReadonlyMap<number, number> = new Map([
  [2, 1.8],
  [3, 2.3],
  [4, 2.9],
  [5, 3.8],
  [6, 4],
  [7, 5.5],
  [8, 4.6],
  [11, 8],
  [13, 9.5],
  [17, 12],
]);

interface Plan {
  readonly radices: readonly number[];
  readonly cost: number;
}

/** The radix of each stage, or undefined if n has a prime factor that no butterfly covers. */
export function chooseRadices(n: number): readonly number[] | undefined {
  return n === 1 ? [1] : cheapestPlan(n)?.radices;
}

/** For a transform along the lanes, whose first stage needs an even radix and an even span. */
export function radicesAlong(n: number): readonly number[] | undefined {
  if (n % 4 !== 0) return undefined;
  const first = n % 8 === 0 ? 4 : 2;
  const rest = chooseRadices(n / first);
  return rest && [first, ...rest];
}

/** Of the lengths from `least` up whose prime factors are 2, 3 and 5, the quickest to transform. */
export function fastLength(least: number): number {
  let best = { length: least, time: Infinity };
  for (let fives = 1; fives < 2 * least; fives *= 5) {
    for (let odd = fives; odd < 2 * least; odd *= 3) {
      let length = odd;
      while (length < least) length *= 2;
      const time = length * (cheapestPlan(length)?.cost ?? Infinity);
      if (time < best.time) best = { length, time };
    }
  }
  return best.length;
}

function cheapestPlan(n: number, known = new Map<number, Plan | undefined>()): Plan | undefined {
  if (n === 1) return { radices: [], cost: 0 };
  if (known.has(n)) return known.get(n);
  let best: Plan | undefined;
  for (const [radix, cost] of STAGE_COSTS) {
    const rest = n % radix === 0 ? cheapestPlan(n / radix, known) : undefined;
    if (rest && (!best || cost + rest.cost < best.cost)) {
      // The last stage has no twiddle factors, so the largest radix saves most there.
      best = { radices: [radix, ...rest.radices].sort((a, b) => a - b), cost: cost + rest.cost };
    }
  }
  known.set(n, best);
  return best;
}
