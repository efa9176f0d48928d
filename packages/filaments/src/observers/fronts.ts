import type { Findings, Memory, Sample, Watcher } from '@nagumo/core';
import { defineObserver } from '@nagumo/numerics';
import { pairPoints, reachSetting } from '../history/sampling.js';
import {
  findCrossings,
  INTERPOLATIONS,
  type Crossing,
  type Interpolation,
} from '../tracing/crossings.js';
import { Lattice } from '../tracing/lattice.js';
import { inDimensions, levelsSetting, valuesOf, type Levels } from './settings.js';

interface Settings {
  readonly where: Levels;
  readonly interpolation?: Interpolation;
  readonly reach?: number;
}

interface Front extends Crossing {
  readonly id: number;
  /** Over the last interval between samples; NaN at the front's birth. */
  readonly speed: number;
}

/** Fronts may cross many cells between samples, so their reach is a share of the line. */
const REACH_AS_SHARE = 1 / 4;

class FrontWatcher implements Watcher {
  private readonly rows: number[][] = [];
  private fronts: Front[] = [];
  private time = NaN;
  private lastId = 0;

  constructor(private readonly settings: Settings) {}

  see(sample: Sample): void {
    const lattice = new Lattice(sample.grid);
    const [lower, upper] = lattice.ranges[0];
    const {
      where,
      interpolation = 'cubic',
      reach = REACH_AS_SHARE * (upper - lower),
    } = this.settings;
    const [[name, level]] = Object.entries(where);
    const found = findCrossings(lattice, valuesOf(sample, name), level, interpolation);

    // Each is looked for where its speed would have taken it, which keeps a train of pulses apart.
    const interval = sample.time - this.time;
    const expected = this.fronts.map((front) => {
      const x = front.position[0] + (front.speed || 0) * interval;
      return { front, sign: front.sign, position: [x, 0, 0] as const };
    });
    const earlier = pairPoints(expected, found, lattice, reach);
    this.fronts = found.map((crossing) => {
      const guess = earlier.get(crossing);
      if (!guess) return { ...crossing, id: ++this.lastId, speed: NaN };
      const [miss] = lattice.way(guess.position, crossing.position);
      return { ...crossing, id: guess.front.id, speed: (guess.front.speed || 0) + miss / interval };
    });
    this.time = sample.time;
    for (const { id, position, sign, speed } of this.fronts) {
      this.rows.push([sample.time, id, position[0], sign, speed]);
    }
  }

  remember(memory: Memory): void {
    const { rows, fronts, time, lastId } = this;
    Object.assign(this, memory.keep({ rows, fronts, time, lastId }));
  }

  findings(): Findings {
    const rightmost = this.fronts.reduce<Front | undefined>(
      (best, front) => (best && best.position[0] > front.position[0] ? best : front),
      undefined,
    );
    return {
      summary: {
        fronts: this.fronts.length,
        position: rightmost?.position[0] ?? NaN,
        speed: rightmost?.speed ?? NaN,
      },
      tables: {
        paths: {
          description: 'position and speed of each front',
          columns: ['t', 'front', 'position', 'slope', 'speed'],
          rows: this.rows,
          chart: { x: 't', y: ['position', 'speed'], by: 'front' },
        },
      },
    };
  }
}

export const frontObserver = defineObserver<Settings>({
  name: 'fronts',
  summary: '1-D: the position and speed of every place where a field passes a level',
  settings: {
    where: levelsSetting(1, 'the level that a field has at a front'),
    interpolation: { summary: 'between the nodes', takes: INTERPOLATIONS },
    reach: reachSetting,
  },
  check({ problem }, { where, interpolation }) {
    if (interpolation === 'log' && Object.values(where)[0] <= 0) {
      return { declined: '"interpolation: log" needs a positive level' };
    }
    return inDimensions(problem, [1], 0);
  },
  create: (_, settings) => new FrontWatcher(settings),
});
