// The outermost particle obeys x′ = ±ν·spread − f·stretch, with + at the lower end. There, `spread`
// stands for −w_xx/w_x and `stretch` for 1/w_x. Both follow from its gaps to the wall (outer) and to
// its neighbour (inner), and from the spacing δ of the levels.
import type { End } from '../ends.js';
import type { Ladder } from './ladder.js';

/** A function of the two gaps, with its derivatives. */
interface OfGaps {
  readonly value: number;
  readonly byOuter: number;
  readonly byInner: number;
}

export interface EndRow {
  readonly spread: OfGaps;
  readonly stretch: OfGaps;
}

/** Mascagni's eq. 12. */
function openRow(inner: number, spacing: number): EndRow {
  return {
    spread: { value: -1 / inner, byOuter: 0, byInner: 1 / inner ** 2 },
    stretch: { value: inner / spacing, byOuter: 0, byInner: 1 / spacing },
  };
}

/**
 * Where a wall lies far out in a flat tail, its distance says nothing of 1/w_x at the particle. That
 * is at most so many times its mean over the inner gap; in an exponential tail, 1.4 to 1.8 times.
 */
const LONGEST_STRETCH = 2;

/** The wall is one more particle, whose level differs by `rise`. If that is δ, this is eq. 11. */
function valueRow(outer: number, inner: number, spacing: number, rise: number): EndRow {
  const span = rise + spacing;
  const isFar = (outer + inner) / span > (LONGEST_STRETCH * inner) / spacing;
  return {
    spread: {
      value: (2 * (rise / outer - spacing / inner)) / span,
      byOuter: (-2 * rise) / (span * outer ** 2),
      byInner: (2 * spacing) / (span * inner ** 2),
    },
    stretch: isFar
      ? {
          value: (LONGEST_STRETCH * inner) / spacing,
          byOuter: 0,
          byInner: LONGEST_STRETCH / spacing,
        }
      : { value: (outer + inner) / span, byOuter: 1 / span, byInner: 1 / span },
  };
}

/** From the parabola through the two outermost particles that has the given slope at the wall. */
function slopeRow(outer: number, inner: number, spacing: number, slope: number): EndRow {
  const denominator = (slope * inner ** 2) / 2 + spacing * outer;
  const quotient = (numerator: number, byOuter: number, byInner: number): OfGaps => {
    const value = numerator / denominator;
    return {
      value,
      byOuter: (byOuter - value * spacing) / denominator,
      byInner: (byInner - value * slope * inner) / denominator,
    };
  };
  return {
    spread: quotient(slope * inner - spacing, 0, slope),
    stretch: quotient(inner * (outer + inner / 2), inner, outer + inner),
  };
}

export function endRow(end: End, t: number, ladder: Ladder): EndRow {
  const { spacing } = ladder;
  const [outer, inner] = [ladder.outerGap(end), ladder.innerGap(end)];
  if (end.kind === 'open') return openRow(inner, spacing);
  if (end.kind === 'slope') return slopeRow(outer, inner, spacing, end.dataAt(t));
  return valueRow(outer, inner, spacing, riseAt(end, t, ladder));
}

/** By how much w differs between an end and its outermost particle. Positive while w is monotone. */
export function riseAt(end: End, t: number, ladder: Ladder): number {
  const level = ladder.levelOf(ladder.outermost(end));
  if (end.kind === 'open') return end.inward * (level - end.limit);
  if (end.kind === 'value') return end.inward * (level - end.dataAt(t));
  const slopeAtParticle = 1 / endRow(end, t, ladder).stretch.value;
  return (ladder.outerGap(end) * (end.dataAt(t) + slopeAtParticle)) / 2;
}

/** w at a wall, or its limit at an open end. */
export const boundAt = (end: End, t: number, ladder: Ladder): number =>
  ladder.levelOf(ladder.outermost(end)) - end.inward * riseAt(end, t, ladder);
