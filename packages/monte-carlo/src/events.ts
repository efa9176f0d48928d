import { NagumoError } from '@nagumo/core';
import { apply, subtract } from '@nagumo/equations';
import type { Paths } from './paths.js';
import { sum } from './sums.js';

/** Resets that set off further events are followed this many times. */
const MOST_ROUNDS = 100;

export interface PathEvents {
  /** How often each event has fired on all paths together. */
  readonly counts: Float64Array;
  /** Fires, on each path, the events whose conditions have turned true since the last call. */
  fire(t: number, state: Float64Array): void;
}

/** As for one noisy cell: an event fires at the end of a step, and not if it holds at the start. */
export function pathEvents(paths: Paths): PathEvents {
  const { events = [] } = paths.problem;
  const held = paths.allocate(events.length).fill(1);
  const fired = paths.allocate(events.length);
  const detect = paths.compile(
    events.flatMap(({ when }, event) => {
      const holds = apply('if', paths.onState(when), 1, 0);
      const turned = apply('max', subtract(holds, paths.read(held, event)), 0);
      return [paths.write(fired, event, turned), paths.write(held, event, holds)];
    }),
  );
  const resets = events.map(({ set }, event) => {
    const writings = Object.entries(set).map(([name, formula]) => {
      const field = paths.model.names.indexOf(name);
      const value = paths.reflected(field, paths.onState(formula));
      return paths.write(
        'state',
        field,
        apply('if', paths.read(fired, event), value, paths.read('state', field)),
      );
    });
    return writings.length > 0 ? paths.compile(writings) : undefined;
  });
  const counts = new Float64Array(events.length);

  /** Returns whether any state was changed. */
  function fireOnce(t: number, state: Float64Array): boolean {
    detect(t, state);
    let hasReset = false;
    resets.forEach((reset, event) => {
      const count = sum(fired, event * paths.count, (event + 1) * paths.count);
      counts[event] += count;
      if (count === 0 || !reset) return;
      reset(t, state);
      hasReset = true;
    });
    return hasReset;
  }

  return {
    counts,
    fire(t, state) {
      for (let round = 0; fireOnce(t, state); round++) {
        if (round < MOST_ROUNDS) continue;
        throw new NagumoError('computation', `Events set each other off without end at t = ${t}.`, {
          remedy: 'Let each reset move the state away from the conditions.',
        });
      }
    },
  };
}
