import type { TimeSpan } from '@nagumo/core';
import { asMap, checkKeys, required, type MapEntry } from '../document/entry.js';
import type { Compiler } from '../language/compiler.js';
import { formatCount, limits } from '../limits.js';
import { refusal } from '../origin.js';
import { readNumber, readPositive } from './reading.js';

/** The intervals between frames if `every` is not given, by dimension. */
const defaultIntervals = [500, 200, 50, 10];

export function readTime(
  root: MapEntry,
  dimension: number,
  compiler: Compiler,
  dt?: number,
): TimeSpan {
  const example = 'time: { end: 100 }';
  const section = asMap(required(root, 'time', example), example);
  checkKeys(section, ['start', 'first', 'end', 'every']);
  const startEntry = section.entries.get('start');
  const endEntry = required(section, 'end', 'end: 100');
  const everyEntry = section.entries.get('every');

  const start = startEntry ? readNumber(startEntry, compiler) : 0;
  const end = readNumber(endEntry, compiler);
  const duration = end - start;
  if (!(duration > 0 && duration < Infinity)) {
    throw refusal(
      endEntry.at,
      `Time cannot run from ${start} to ${end}.`,
      'The end must come after the start.',
    );
  }

  const firstEntry = section.entries.get('first');
  const first = firstEntry ? readNumber(firstEntry, compiler) : start;
  if (firstEntry && !(start <= first && first <= end)) {
    const reason = `The first frame cannot be at ${first}, as time runs from ${start} to ${end}.`;
    throw refusal(firstEntry.at, reason, 'Change time.first or time.end.');
  }

  // Steps end on frames, so frames that nobody asked for must not shorten a given dt.
  const even = (end - first || duration) / defaultIntervals[dimension];
  const usual = dt ? dt * Math.max(1, Math.ceil(even / dt - 1e-9)) : even;
  const every = everyEntry ? readPositive(everyEntry, compiler) : usual;
  const { at } = everyEntry ?? endEntry;
  if ((end - first) / every > limits.frames) {
    const reason = `A frame every ${every} makes more than ${formatCount(limits.frames)} frames.`;
    throw refusal(at, reason, 'Raise time.every: it spaces the output, not the steps.');
  }
  if (every <= Number.EPSILON * Math.max(Math.abs(start), Math.abs(end))) {
    const reason = `At times near ${end}, frames ${every} apart cannot be told apart.`;
    throw refusal(at, reason, 'Start nearer to 0, or raise time.every.');
  }
  return { start, ...(first > start && { first }), end, every };
}
