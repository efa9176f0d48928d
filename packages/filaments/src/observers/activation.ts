import type { Findings, Memory, Sample, Watcher } from '@nagumo/core';
import { defineObserver } from '@nagumo/numerics';
import { product } from '@nagumo/numerics/internal';
import { levelsSetting, valuesOf, type Levels } from './settings.js';

interface Settings {
  readonly where: Levels;
  readonly direction?: 'rising' | 'falling';
}

type Maps = Record<'first' | 'last' | 'interval' | 'count', Float64Array>;

/** The maps, and the previous sample. */
const ARRAYS = 5;

function emptyMaps(size: number): Maps {
  const unknown = (): Float64Array => new Float64Array(size).fill(NaN);
  return { first: unknown(), last: unknown(), interval: unknown(), count: unknown() };
}

class ActivationWatcher implements Watcher {
  private maps = emptyMaps(0);
  /** By how much each node was past the level at the previous sample. */
  private excess = new Float64Array(0);
  private time = NaN;

  constructor(private readonly settings: Settings) {}

  see(sample: Sample): void {
    const [[name, level]] = Object.entries(this.settings.where);
    const sign = this.settings.direction === 'falling' ? -1 : 1;
    const values = valuesOf(sample, name);
    if (Number.isNaN(this.time)) this.start(values, sample.time, (value) => sign * (value - level));
    else this.advance(values, sample.time, sign, level);
    this.time = sample.time;
  }

  remember(memory: Memory): void {
    const { maps, excess, time } = this;
    Object.assign(this, memory.keep({ seen: { maps, excess, time } }).seen);
  }

  findings(): Findings {
    const { first, count } = this.maps;
    let [nodes, activated, earliest, latest] = [0, 0, Infinity, -Infinity];
    for (let node = 0; node < first.length; node++) {
      if (!Number.isNaN(count[node])) nodes++;
      if (Number.isNaN(first[node])) continue;
      activated++;
      earliest = Math.min(earliest, first[node]);
      latest = Math.max(latest, first[node]);
    }
    if (activated === 0) earliest = latest = NaN;
    return {
      summary: { share: activated / nodes, earliest, latest },
      maps: { description: 'activation times', values: this.maps },
    };
  }

  /** A node that starts past the level is activated then, but has not crossed it. */
  private start(values: Float64Array, time: number, excessOf: (value: number) => number): void {
    this.maps = emptyMaps(values.length);
    this.excess = values.map(excessOf);
    this.excess.forEach((excess, node) => {
      if (!Number.isNaN(excess)) this.maps.count[node] = 0;
      if (excess >= 0) this.maps.first[node] = time;
    });
  }

  private advance(values: Float64Array, time: number, sign: number, level: number): void {
    const { first, last, interval, count } = this.maps;
    const { excess } = this;
    for (let node = 0; node < values.length; node++) {
      const before = excess[node];
      const after = (excess[node] = sign * (values[node] - level));
      if (!(before < 0 && after >= 0)) continue;
      const crossing = this.time + ((time - this.time) * before) / (before - after);
      if (Number.isNaN(first[node])) first[node] = crossing;
      interval[node] = crossing - last[node];
      last[node] = crossing;
      count[node]++;
    }
  }
}

export const activationObserver = defineObserver<Settings>({
  name: 'activation',
  summary: 'maps of when, and how often, a field passes a level at each node',
  settings: {
    where: levelsSetting(1, 'the level that a field passes at activation'),
    direction: { summary: 'in which the field passes it', takes: ['rising', 'falling'] },
  },
  check: ({ problem }) => ({
    cost: 1,
    reason: 'the problem asks for it',
    bytes: 8 * ARRAYS * product(problem.axes.map(({ size }) => size)),
  }),
  create: (_, settings) => new ActivationWatcher(settings),
});
