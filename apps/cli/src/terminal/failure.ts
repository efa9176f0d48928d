import { constants } from 'node:os';
import { NagumoError, type Place } from '@nagumo/core';
import { printable, styled, tell } from './text.js';

const FAILED = 1;
export const BAD_INPUT = 2;

/** The most characters that are shown on each side of the caret. */
const CONTEXT = 70;

export class Interruption extends Error {
  constructor(readonly signal: NodeJS.Signals) {
    super('Stopped before the end.');
  }
}

/** The line at a place, with a caret under its column. */
function excerpt(text: string, { line, column }: Place): string[] {
  const source = text
    .split('\n')
    .at(line - 1)
    ?.replaceAll('\t', ' ');
  if (source === undefined) return [];
  const start = Math.max(0, column - 1 - CONTEXT);
  const end = column - 1 + CONTEXT;
  const before = (start > 0 ? '…' : '') + source.slice(start, column - 1);
  const after = source.slice(column - 1, end) + (end < source.length ? '…' : '');
  const gutter = (label: string): string => styled('faint', `  ${label} |`);
  return [
    `${gutter(String(line))} ${printable(before + after)}`,
    `${gutter(' '.repeat(String(line).length))} ${' '.repeat([...before].length)}${styled('red', '^')}`,
  ];
}

function describe(
  { place, reason, remedy }: NagumoError,
  sources: ReadonlyMap<string, string>,
): string[] {
  const position = place && [place.file, place.line, place.column].filter(Boolean).join(':');
  const where = position ? `${styled('bold', `${printable(position)}:`)} ` : '';
  const text = sources.get(place?.file ?? '');
  return [
    `${where}${styled('red', 'error:')} ${printable(reason)}`,
    ...(place && text !== undefined ? excerpt(text, place) : []),
    ...(remedy ? [printable(remedy)] : []),
  ];
}

/** Tells the user what went wrong, and returns the exit code. */
export function reportFailure(error: unknown, sources: ReadonlyMap<string, string>): number {
  if (error instanceof Interruption) {
    tell(error.message);
    return 128 + constants.signals[error.signal];
  }
  if (error instanceof NagumoError) {
    tell(...describe(error, sources));
    return error.kind === 'input' ? BAD_INPUT : FAILED;
  }
  const { message, stack } = error instanceof Error ? error : new Error(String(error));
  tell(
    `${styled('red', 'error:')} ${printable(message)}`,
    process.env.NAGUMO_DEBUG
      ? String(stack)
      : 'This is a fault in Nagumo or in a plug-in. Set NAGUMO_DEBUG=1 to see where it arose.',
  );
  return FAILED;
}
