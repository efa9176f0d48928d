import type { Stepper } from '@nagumo/core';

/** Has `damper` take the first `count` steps after each start, and `main` the rest (Rannacher 1984). */
export function withDampedStart(
  main: Stepper,
  damper: Stepper,
  count: number,
  scratch: Float64Array,
): Stepper {
  let active = damper;
  let taken = 0;
  return {
    start(t, state) {
      active = damper;
      taken = 0;
      damper.start(t, state);
    },
    attempt(t, h) {
      if (active === damper && taken >= count) {
        damper.read(scratch);
        main.start(t, scratch);
        active = main;
      }
      return active.attempt(t, h);
    },
    accept() {
      active.accept();
      taken++;
    },
    read: (state) => active.read(state),
    remember(memory) {
      const kept = memory.keep({ taken, isDamped: active === damper });
      [taken, active] = [kept.taken, kept.isDamped ? damper : main];
      active.remember?.(memory);
    },
  };
}
