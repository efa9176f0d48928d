// w between the particles: Steffen's (1990) monotone cubics, and exponential tails at open ends.
import { intervalOf, type Curve } from '../curve.js';
import type { End } from '../ends.js';
import { boundAt, riseAt } from './end-rows.js';
import type { Ladder } from './ladder.js';

/** The rate at which w approaches its limit, if it does so exponentially from the second particle on. */
const decayRate = (end: End, t: number, ladder: Ladder): number =>
  Math.log1p(ladder.spacing / riseAt(end, t, ladder)) / ladder.innerGap(end);

export function profileOf(ladder: Ladder, ends: readonly End[], t: number): Curve {
  const positions = Array.from(ladder.x.subarray(0, ladder.count));
  const values = positions.map((_, i) => ladder.levelOf(i));
  for (const end of ends) {
    if (end.kind === 'open') continue;
    const place = end.inward > 0 ? 0 : positions.length;
    positions.splice(place, 0, end.position);
    values.splice(place, 0, boundAt(end, t, ladder));
  }
  const last = positions.length - 1;
  const gaps = positions.slice(1).map((x, i) => x - positions[i]);
  const secants = gaps.map((gap, i) => (values[i + 1] - values[i]) / gap);

  function slopeAtEnd(end: End): number {
    if (end.kind === 'open') return riseAt(end, t, ladder) * decayRate(end, t, ladder);
    const [outer, inner] = end.inward > 0 ? [0, 1] : [last - 1, last - 2];
    const bend = ((secants[outer] - secants[inner]) * gaps[outer]) / (gaps[outer] + gaps[inner]);
    const slope = end.kind === 'slope' ? end.dataAt(t) : secants[outer] + bend;
    return Math.max(0, Math.min(slope, 2 * secants[outer]));
  }
  const slopes = positions.map((_, i) => {
    if (i === 0 || i === last) return slopeAtEnd(ends[i === 0 ? 0 : 1]);
    const parabolic =
      (secants[i - 1] * gaps[i] + secants[i] * gaps[i - 1]) / (gaps[i - 1] + gaps[i]);
    return Math.min(parabolic, 2 * secants[i - 1], 2 * secants[i]);
  });

  const [lowerTail, upperTail] = ends.map((end) => {
    const node = end.inward > 0 ? 0 : last;
    if (end.kind !== 'open') return () => values[node];
    const rate = end.inward * decayRate(end, t, ladder);
    const distance = values[node] - end.limit;
    return (x: number) => end.limit + distance * Math.exp(rate * (x - positions[node]));
  });

  function valueAt(x: number): number {
    if (x <= positions[0]) return lowerTail(x);
    if (x >= positions[last]) return upperTail(x);
    const i = intervalOf(positions, x);
    const s = (x - positions[i]) / gaps[i];
    const bulge = (1 - s) * (slopes[i] - secants[i]) - s * (slopes[i + 1] - secants[i]);
    return values[i] + gaps[i] * s * (secants[i] + (1 - s) * bulge);
  }
  return { positions, values, valueAt };
}
