import { NagumoError, type Place } from '@nagumo/core';

/** Where a piece of a problem came from. */
export interface Origin {
  /** The dotted path of its key, such as `equations.u`. */
  readonly path: string;
  /** Nothing, if it came from a program or from a setting rather than from the file. */
  readonly locate: () => Place | undefined;
}

/** Text in which every character has an origin. */
export interface SourceText {
  readonly text: string;
  readonly originAt: (offset: number) => Origin;
}

export function unplaced(path: string): Origin {
  return { path, locate: () => undefined };
}

/** The error for bad input. Without a place, it names the key. */
export function refusal(origin: Origin, reason: string, remedy?: string): NagumoError {
  const place = origin.locate();
  const needsPath = place === undefined && !reason.includes(origin.path);
  const prefix = needsPath ? `In ${origin.path}: ` : '';
  return new NagumoError('input', prefix + reason, { place, remedy });
}

/** The user's text in quotes, short enough for a message and without control characters. */
export function quote(text: string): string {
  return JSON.stringify(text.length > 60 ? `${text.slice(0, 60)}…` : text);
}
