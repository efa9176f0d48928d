import type { Frame, Problem } from '@nagumo/core';
import type { Box } from './axes.js';
import type { ColourMapName } from './colour-maps.js';
import type { Range } from './range.js';

/** What is to be drawn. */
export interface Scene {
  readonly problem: Problem;
  /** Of the last time span, ending with `frame`. */
  readonly history: readonly Frame[];
  readonly frame: Frame;
  /** The field or output that is chosen. */
  readonly name: string;
  readonly map: ColourMapName;
  /** Of the chosen one's values. */
  readonly range: Range;
  /** In three dimensions: the axis that is cut across, and how far along it, from 0 to 1. */
  readonly slice: { readonly axis: number; readonly share: number };
}

/** The part of a picture that shows the state, for pointing at it. */
export interface Surface {
  readonly box: Box;
  /** For each axis of the grid and each of its nodes: the distance in pixels from a point. */
  distancesFrom(x: number, y: number): ArrayLike<number>[];
}

/** One span long. It moves once the run has passed the end. */
export function timeWindow({ problem: { time }, frame }: Scene): Range {
  const end = Math.max(time.end, frame.time);
  return [end - (time.end - time.start), end];
}

/** Splits a box from top to bottom in the given proportions. */
export function stacked(room: Box, shares: readonly number[], gap: number): Box[] {
  const unit = (room.height - gap * (shares.length - 1)) / shares.reduce((a, b) => a + b);
  let top = room.top;
  return shares.map((share) => {
    const box = { ...room, top: Math.round(top), height: Math.floor(share * unit) };
    top += share * unit + gap;
    return box;
  });
}
