import { apply, subtract } from '@nagumo/equations';
import type { Statistic } from '@nagumo/numerics/internal';
import type { Paths } from './paths.js';

type Update = (t: number, state: Float64Array) => void;
type FiringRate = Extract<Statistic, { kind: 'firing-rate' }>;

/** Keeps a statistic that is a mean up to date. */
export function meanUpdate(paths: Paths, index: number): Update {
  const { of } = paths.model.statistics[index];
  const means = paths.statistics[index];
  const field = of.kind === 'symbol' ? paths.model.names.indexOf(of.name) : -1;
  if (field >= 0) return (_, state) => paths.average(paths.slot(state, field), means);

  const values = paths.allocate();
  const evaluate = paths.compile([paths.write(values, 0, paths.onState(of))]);
  return (t, state) => {
    evaluate(t, state);
    paths.average(values, means);
  };
}

export interface CrossingCounter {
  /** Counts the paths that are above the threshold now, and were not at the last look. */
  readonly look: Update;
  /** Makes the count a rate over this length of time, and starts a new one. */
  close(length: number): void;
}

export function crossingCounter(paths: Paths, index: number): CrossingCounter {
  const { of, threshold } = paths.model.statistics[index] as FiringRate;
  const [wasAbove, crossed] = [paths.allocate().fill(1), paths.allocate()];
  const isAbove = apply('lessOrEqual', paths.onState(threshold), paths.onState(of));
  const compare = paths.compile([
    paths.write(crossed, 0, apply('max', subtract(isAbove, paths.read(wasAbove)), 0)),
    paths.write(wasAbove, 0, isAbove),
  ]);
  const [shares, totals] = [new Float64Array(paths.groups), new Float64Array(paths.groups)];
  return {
    look(t, state) {
      compare(t, state);
      paths.average(crossed, shares);
      for (let group = 0; group < paths.groups; group++) totals[group] += shares[group];
    },
    close(length) {
      const rates = paths.statistics[index];
      for (let group = 0; group < paths.groups; group++) rates[group] = totals[group] / length;
      totals.fill(0);
    },
  };
}
