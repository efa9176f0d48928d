import { distance, plus } from '../algebra/vectors.js';
import type { Cycle } from '../cycle/cycle.js';

/** A kicked orbit is back when its distance from the cycle has fallen to this share of the kick. */
const SETTLED = 1e-7;
/** Periods that a large kick may spend far from the cycle, before the decay at μ₂ begins. */
const SPARE_PERIODS = 50;

/** A share of a field's swing, and less for a positive field whose lows are far smaller than that. */
export function smallPulse({ dynamics, scales, shot }: Cycle, field: number): number {
  const unknown = dynamics.field.fieldOf.indexOf(field);
  const [swing = 1, lowest = 0] = [scales[unknown], shot.extent.lowest[unknown]];
  return (lowest > 0 && lowest < swing / 100 ? 1e-5 : 1e-4) * swing;
}

/** The periods in which a displacement falls to this share. */
export function periodsToSettle({ contraction }: Cycle, share = SETTLED): number {
  return Math.max(1, Math.ceil(Math.log(share) / Math.log(contraction)));
}

/**
 * The lasting advance after a kick at a time of the cycle, in (−T/2, T/2]; NaN if the orbit does not
 * come back. It is read where the orbit passes the plane of the shot, and takes no derivatives.
 */
export function advanceAfter(cycle: Cycle, time: number, kick: Float64Array): number {
  const { dynamics, shot, period, scales, contraction, sectionTime } = cycle;
  const { motion, surfaces, tolerance } = dynamics;
  const { section, orbit, gap } = shot;
  const state = cycle.orbit.path.at(time);
  const kicked = plus(state, 1, kick);
  const noise = (10 * Math.max(tolerance, gap)) / (1 - contraction);
  const nearness = Math.max(SETTLED * Math.min(1, distance(kicked, state, scales)), noise);
  const periods = 2 * periodsToSettle(cycle) + SPARE_PERIODS;

  motion.start(surfaces.count > 0 ? surfaces.cross(-1, state, kicked).after : kicked, 1);
  let [elapsed, nearest, advance] = [0, Infinity, NaN];
  for (
    let steps = 0;
    elapsed < periods * period && steps < 4 * periods * orbit.path.count;
    steps++
  ) {
    if (!motion.step(period)) return NaN;
    const share = section.passage(motion);
    const miss = share >= 0 ? distance(motion.within(share), section.point, scales) : Infinity;
    if (miss < nearest) {
      const lead = sectionTime - time - (elapsed + share * motion.length);
      [nearest, advance] = [miss, lead - period * Math.ceil(lead / period - 1 / 2)];
      if (miss <= nearness) return advance;
    }
    elapsed += motion.length;
  }
  // The errors of the steps may keep an orbit a little further off than was expected.
  return nearest < 1e3 * nearness ? advance : NaN;
}
