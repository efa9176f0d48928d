import { LagrangeBasis, Piecewise } from '../algebra/piecewise.js';
import type { Motion } from '../motion/motion.js';
import type { Crossing } from '../motion/surfaces.js';

/** Five values hold the dense output of a fifth-order integrator exactly. */
const SHARES = [0, 1 / 4, 1 / 2, 3 / 4, 1];

export interface Jump {
  readonly time: number;
  readonly crossing: Crossing;
}

/** One turn, from a point back to it or near it. */
export interface Orbit {
  readonly period: number;
  /** It may run on past the period. */
  readonly path: Piecewise;
  readonly jumps: readonly Jump[];
}

/** Keeps the steps of a motion. */
export class Recording {
  readonly path: Piecewise;
  private readonly jumps: Jump[] = [];
  private readonly samples: readonly Float64Array[];

  constructor(size: number) {
    this.path = new Piecewise(size, new LagrangeBasis(SHARES));
    this.samples = SHARES.map(() => new Float64Array(size));
  }

  add(motion: Motion): void {
    const { path, samples } = this;
    for (let k = 0; k < SHARES.length; k++) motion.within(SHARES[k], samples[k]);
    path.append(path.end + motion.length, samples);
    if (motion.crossing) this.jumps.push({ time: path.end, crossing: motion.crossing });
  }

  until(period: number): Orbit {
    return { period, path: this.path, jumps: this.jumps.filter(({ time }) => time < period) };
  }
}

/** The smooth stretches of an orbit, each with the crossing that ends it. */
export function arcsOf({
  period,
  jumps,
}: Orbit): { start: number; end: number; crossing?: Crossing }[] {
  const arcs = jumps.map(({ time, crossing }, k) => ({
    start: k > 0 ? jumps[k - 1].time : 0,
    end: time,
    crossing,
  }));
  const start = jumps.at(-1)?.time ?? 0;
  return start < period ? [...arcs, { start, end: period }] : arcs;
}

/** The same closed orbit from another of its points. A jump at that point comes last. */
export function startingAt({ period, path, jumps }: Orbit, origin: number): Orbit {
  const turned = new Piecewise(path.size, path.basis);
  const shifted = (from: number, to: number): Jump[] => {
    const shift = turned.appendPart(path, from, to);
    const passed = jumps.filter(({ time }) => from < time && time <= to);
    return passed.map(({ time, crossing }) => ({ time: time + shift, crossing }));
  };
  const turnedJumps = [...shifted(origin, period), ...shifted(0, origin)];
  return { period: turned.end, path: turned, jumps: turnedJumps };
}
