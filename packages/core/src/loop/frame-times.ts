import type { TimeSpan } from '../contracts/problem.js';

/** A frame that would fall within rounding of the end is the end. */
export function frameCount({ start, first = start, end, every }: TimeSpan): number {
  if (first === end) return 1;
  return Math.max(1, Math.ceil((end - first) / every - 1e-9)) + 1;
}

export function frameTime(span: TimeSpan, index: number): number {
  const first = span.first ?? span.start;
  if (index === 0) return first;
  if (index === frameCount(span) - 1) return span.end;
  const time = first + index * span.every;
  const tidy = Number(time.toPrecision(12)); // 0.3 rather than 3 × 0.1
  return Math.abs(tidy - time) <= 2 * Number.EPSILON * Math.abs(time) ? tidy : time;
}

/** How many frames fall at or before a time, within rounding. */
export function framesUpTo(span: TimeSpan, time: number): number {
  const { start, first = start, end, every } = span;
  return time >= end ? frameCount(span) : Math.floor((time - first) / every + 1e-9) + 1;
}
