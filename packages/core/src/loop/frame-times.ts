import type { TimeSpan } from '../contracts/problem.js';

/** A frame that would fall within rounding of the end is the end. */
export function frameCount({ start, end, every }: TimeSpan): number {
  return Math.max(1, Math.ceil((end - start) / every - 1e-9)) + 1;
}

export function frameTime(span: TimeSpan, index: number): number {
  if (index === 0) return span.start;
  if (index === frameCount(span) - 1) return span.end;
  const time = span.start + index * span.every;
  const tidy = Number(time.toPrecision(12)); // 0.3 rather than 3 × 0.1
  return Math.abs(tidy - time) <= 2 * Number.EPSILON * Math.abs(time) ? tidy : time;
}
