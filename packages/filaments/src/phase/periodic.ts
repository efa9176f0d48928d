import type { Axis } from '@nagumo/core';
import { byAxis, wrapAngle } from '../geometry/vectors.js';
import type { Phase } from './polygon.js';

/** How much more the phase is on the upper side than on the lower, without any jump of 2π. */
function mismatchAcross(phase: Phase, axes: readonly Axis[], axis: number): Phase {
  const [p, q] = [(axis + 1) % 3, (axis + 2) % 3];
  const [columns, rows] = [axes[p].size + 1, axes[q].size + 1];
  const steps = axes.map(({ range, size }) => (range[1] - range[0]) / size);
  const table = new Float64Array(columns * rows);
  for (let entry = 0; entry < table.length; entry++) {
    const [column, row] = [entry % columns, Math.floor(entry / columns)];
    const [lower, upper] = axes[axis].range.map((side) => {
      const onFace = (i: number): number => axes[i].range[0] + steps[i] * (i === p ? column : row);
      return phase(...byAxis((i) => (i === axis ? side : onFace(i))));
    });
    const neighbour = entry === 0 ? 0 : table[entry - (column > 0 ? 1 : columns)];
    table[entry] = neighbour + wrapAngle(upper - lower - neighbour);
  }
  return (...position) => {
    const across = (position[p] - axes[p].range[0]) / steps[p];
    const up = (position[q] - axes[q].range[0]) / steps[q];
    const column = Math.max(0, Math.min(Math.floor(across), columns - 2));
    const row = Math.max(0, Math.min(Math.floor(up), rows - 2));
    const [s, t, at] = [across - column, up - row, row * columns + column];
    const below = (1 - s) * table[at] + s * table[at + 1];
    const above = (1 - s) * table[at + columns] + s * table[at + columns + 1];
    return (1 - t) * below + t * above;
  };
}

/**
 * A solid angle is not periodic. Along each periodic axis, the mismatch between the two sides is
 * spread evenly over the box. That changes the phase smoothly, and so leaves its curve in place.
 */
export function madePeriodic(phase: Phase, axes: readonly Axis[]): Phase {
  return axes.reduce((inner: Phase, { walls, range: [lower, upper] }, axis): Phase => {
    if (walls) return inner;
    let mismatch: Phase | undefined;
    return (...position) => {
      mismatch ??= mismatchAcross(inner, axes, axis);
      const share = (position[axis] - (lower + upper) / 2) / (upper - lower);
      return wrapAngle(inner(...position) - share * mismatch(...position));
    };
  }, phase);
}
