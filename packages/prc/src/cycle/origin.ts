// Phase 0 is the maximum of the first field.
import { findRoot } from '@nagumo/numerics/internal';
import { indices } from '../algebra/vectors.js';
import type { Dynamics } from '../motion/dynamics.js';
import type { Shot } from './shot.js';

/** Maxima that differ by less than this share of the swing count as equal. */
const TIE = 1e-7;

interface Peak {
  readonly unknown: number;
  readonly time: number;
  readonly height: number;
}

/** The local maxima of one unknown that may be its highest, and its values beside each jump. */
function peaksOf(
  { field, integration }: Dynamics,
  { orbit, extent }: Shot,
  unknown: number,
): Peak[] {
  const { path, period, jumps } = orbit;
  const offset = field.offsets[field.entries[unknown]];
  const peaks = jumps.map(({ time, crossing: { before, after } }) => ({
    unknown,
    time,
    height: offset + Math.max(before[unknown], after[unknown]),
  }));
  // F is the better slope, unless stiffness magnifies the errors of the state in it.
  const slope = (t: number): number =>
    integration.isStiff
      ? path.slopeAt(t % period, unknown)
      : field.rate(path.at(t % period))[unknown];

  const { nodes } = path.basis;
  const nearTop = 0.9 * extent.highest[unknown] + 0.1 * extent.lowest[unknown];
  for (let piece = 0; piece < path.count && path.times[piece] < period; piece++) {
    if (nodes.every((_, k) => path.nodeValue(piece, k, unknown) < nearTop)) continue;
    const [early, late] = [path.times[piece], Math.min(period, path.times[piece + 1])];
    if (!(slope(early) > 0 && slope(late) <= 0)) continue;
    const time = findRoot(slope, early, late) % period;
    if (jumps.some((jump) => Math.abs(jump.time - time) < 1e-9 * period)) continue;
    peaks.push({ unknown, time, height: offset + path.at(time)[unknown] });
  }
  return peaks;
}

/** The time along a closed shot at which the phase is 0. */
export function originOf(dynamics: Dynamics, shot: Shot): number {
  const { field, problem } = dynamics;
  const { extent, scales, orbit } = shot;
  const moving = indices(field.size).filter(
    (i) => extent.highest[i] - extent.lowest[i] > 1e-5 * scales[i],
  );
  const leader = field.fieldOf[moving[0]];
  const { name } = problem.fields[leader];
  if (leader > 0) {
    dynamics.warn(
      `${problem.fields[0].name} is constant on the cycle, so phase 0 is the maximum of ${name}.`,
    );
  }

  const peaks = moving
    .filter((i) => field.fieldOf[i] === leader)
    .flatMap((i) => peaksOf(dynamics, shot, i));
  const level =
    peaks.reduce((top, { height }) => Math.max(top, height), -Infinity) - TIE * scales[moving[0]];
  const highest = peaks.filter(({ height }) => height >= level);
  const rivals = highest
    .filter(({ unknown }) => unknown === highest[0].unknown)
    .map(({ time }) => time);
  if (rivals.length === 0) return 0;
  const isApart = (time: number): boolean =>
    Math.abs(Math.sin((Math.PI * (time - rivals[0])) / orbit.period)) > 1e-4;
  if (!rivals.some(isApart)) return rivals[0];

  dynamics.warn(
    `${name} has equal maxima in one period. Phase 0 is the one at which the next field to differ is largest.`,
  );
  return rivals.reduce((best, time) => {
    const [ofBest, other] = [orbit.path.at(best), orbit.path.at(time)];
    const differing = other.findIndex(
      (value, i) => Math.abs(value - ofBest[i]) > 100 * TIE * scales[i],
    );
    return differing >= 0 && other[differing] > ofBest[differing] ? time : best;
  });
}
