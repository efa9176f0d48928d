// Sweeps on a device must wait for each result, and sweeps on the host must not: the time loop
// takes their steps at once. So both are written as generators, which yield only on a device.
import type { Stepper } from '@nagumo/core';

/** Work that yields each promise that it has to wait for. */
export type Waiting<Result> = Generator<Promise<void>, Result, void>;

export function atOnce<Result>(work: Waiting<Result>): Result {
  const { done, value } = work.next();
  if (!done) throw new Error('Work on the host has nothing to wait for.');
  return value;
}

/** A stepper for prescribed steps, whose attempts may wait. */
export interface WaitingStepper extends Pick<Stepper, 'start' | 'accept' | 'read'> {
  attempt(t: number, h: number): Waiting<number>;
}

/** Only notes the loop's steps, and takes them when it settles. `fetch` then brings the state. */
export function deferred(stepper: WaitingStepper, fetch: () => Promise<void>): Stepper {
  const steps: (readonly [t: number, h: number])[] = [];
  let attempted: (typeof steps)[number];
  return {
    ...stepper,
    attempt(t, h) {
      attempted = [t, h];
      return 0;
    },
    accept: () => steps.push(attempted),
    async settle() {
      for (const [t, h] of steps.splice(0)) {
        for (const promise of stepper.attempt(t, h)) await promise;
        stepper.accept();
      }
      await fetch();
    },
  };
}
