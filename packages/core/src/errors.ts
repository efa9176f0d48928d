import type { Place } from './contracts/expression.js';

export interface ErrorDetails {
  readonly place?: Place;
  /** What to do or to write instead, as a sentence. */
  readonly remedy?: string;
}

/** Its message reads "file:line:column: cause remedy". */
export class NagumoError extends Error {
  override readonly name = 'NagumoError';
  readonly place?: Place;
  readonly remedy?: string;

  constructor(
    /** `input`: what was asked is wrong or cannot be done. `computation`: it failed on the way. */
    readonly kind: 'input' | 'computation',
    readonly reason: string,
    { place, remedy }: ErrorDetails = {},
  ) {
    const position = place && `${place.line}:${place.column}: `;
    const file = place?.file === undefined ? '' : `${place.file}:`;
    const gap = reason.includes('\n') ? '\n' : ' ';
    super(`${file}${position ?? ''}${reason}${remedy ? gap + remedy : ''}`);
    this.place = place;
    this.remedy = remedy;
  }

  /** By name, because a plug-in may bring its own copy of core. */
  static override [Symbol.hasInstance](value: unknown): boolean {
    return value instanceof Error && value.name === 'NagumoError';
  }
}
