import { NagumoError, type Place } from '@nagumo/core';

/** An error as plain data, since a copied `Error` loses all but its message. */
export interface Failure {
  readonly kind: NagumoError['kind'];
  readonly reason: string;
  readonly remedy?: string;
  readonly place?: Place;
}

export function failureOf(error: unknown): Failure {
  if (!(error instanceof NagumoError)) {
    return { kind: 'computation', reason: error instanceof Error ? error.message : String(error) };
  }
  const { kind, reason, remedy, place } = error;
  return { kind, reason, remedy, place };
}

export interface Request {
  readonly name: string;
  readonly input: unknown;
}

/** Each request is answered by any number of updates, and then by a result or a failure. */
export type Reply = { update: unknown } | { result: unknown } | { failure: Failure };
