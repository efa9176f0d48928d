import type { Findings, Grid, Memory, Point3, Sample, Watcher } from '@nagumo/core';
import { defineObserver } from '@nagumo/numerics';
import { plus, TURN, wrapAngle } from '../geometry/vectors.js';
import {
  FASTEST_TURN,
  pairPoints,
  REACH_IN_CELLS,
  reachSetting,
  tooFewSamples,
} from '../history/sampling.js';
import { Lattice } from '../tracing/lattice.js';
import { piecesInBox } from '../tracing/pieces.js';
import { findPiercings } from '../tracing/piercings.js';
import { inDimensions, levelPair, levelsSetting, type Levels } from './settings.js';

interface Settings {
  readonly where: Levels;
  readonly reach?: number;
}

/** One tip from its birth. Its points and the angles of ∇u there run on without jumps. */
interface Track {
  readonly id: number;
  readonly times: number[];
  readonly points: Point3[];
  readonly angles: number[];
}

interface Tip {
  readonly position: Point3;
  readonly sign: number;
  readonly track: Track;
}

/** How long the latest whole turn of ∇u took; NaN before the first. */
function periodOf({ times, angles }: Track): number {
  const last = times.length - 1;
  const turned = (index: number): number => Math.abs(angles[last] - angles[index]);
  for (let index = last - 1; index >= 0; index--) {
    if (turned(index) < TURN) continue;
    const share = (turned(index) - TURN) / (turned(index) - turned(index + 1));
    return times[last] - (times[index] + share * (times[index + 1] - times[index]));
  }
  return NaN;
}

class TipWatcher implements Watcher {
  private readonly rows: number[][] = [];
  private readonly tracks: Track[] = [];
  private tips: Tip[] = [];
  private latest?: { time: number; grid: Grid };

  constructor(
    private readonly settings: Settings,
    private readonly warn: (message: string) => void,
  ) {}

  see(sample: Sample): void {
    const { time } = sample;
    const lattice = new Lattice(sample.grid);
    const { where, reach = REACH_IN_CELLS * lattice.spacing } = this.settings;
    const pair = levelPair(sample, where);
    const found = findPiercings(lattice, pair).map(({ position, charge }) => ({
      position,
      sign: charge,
    }));
    const earlier = pairPoints(this.tips, found, lattice, reach);
    const steps: number[] = [];

    this.tips = found.map((tip) => {
      const track = earlier.get(tip)?.track ?? this.newTrack();
      const [slopeX, slopeY] = lattice.gradientAt(pair.u, tip.position);
      const angle = Math.atan2(slopeY, slopeX);
      const lastPoint = track.points.at(-1) ?? tip.position;
      const lastAngle = track.angles.at(-1) ?? angle;
      const step = wrapAngle(angle - lastAngle);
      if (earlier.has(tip)) steps.push(Math.abs(step) / TURN);
      track.times.push(time);
      track.points.push(plus(lastPoint, lattice.way(lastPoint, tip.position)));
      track.angles.push(lastAngle + step);
      return { ...tip, track };
    });
    this.tips.sort((a, b) => a.track.id - b.track.id);
    for (const { position, sign, track } of this.tips) {
      const [x, y] = lattice.wrap(position);
      this.rows.push([time, track.id, x, y, sign, periodOf(track)]);
    }
    if (steps.length > 0 && steps.every((step) => step > FASTEST_TURN))
      this.warn(tooFewSamples('tips'));
    this.latest = { time, grid: sample.grid };
  }

  remember(memory: Memory): void {
    // One entry, since the tips point to their tracks.
    const { rows, tracks, tips, latest } = this;
    Object.assign(this, memory.keep({ seen: { rows, tracks, tips, latest } }).seen);
  }

  findings(): Findings {
    const { tips, latest } = this;
    const charge = tips.reduce((sum, { sign }) => sum + sign, 0);
    const periods = tips.map(({ track }) => periodOf(track)).filter(Number.isFinite);
    const period = periods.reduce((sum, value) => sum + value, 0) / periods.length;
    const paths = latest && {
      time: latest.time,
      curves: this.tracks.flatMap(({ id, points }) =>
        piecesInBox(new Lattice(latest.grid), { points }, id, 2),
      ),
    };
    return {
      summary: { tips: tips.length, charge, period },
      tables: {
        paths: {
          description: 'place, charge and period of each spiral tip',
          columns: ['t', 'tip', 'x', 'y', 'charge', 'period'],
          rows: this.rows,
          chart: { x: 't', y: ['x', 'y', 'period'], by: 'tip' },
        },
      },
      curves: { description: 'the paths of the tips', moments: paths ? [paths] : [] },
    };
  }

  private newTrack(): Track {
    const track = { id: this.tracks.length + 1, times: [], points: [], angles: [] };
    this.tracks.push(track);
    return track;
  }
}

export const tipObserver = defineObserver<Settings>({
  name: 'tips',
  summary: '2-D: the path, charge and period of every spiral tip',
  settings: {
    where: levelsSetting(2, 'the levels that two fields have at a tip'),
    reach: reachSetting,
  },
  check: ({ problem }) => inDimensions(problem, [2], 1),
  create: (context, settings) => new TipWatcher(settings, (message) => context.warn(message)),
});
