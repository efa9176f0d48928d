// Events in a store: arrays with an entry for each firing at each node.
import type { Frame, Occurrence } from '@nagumo/core';
import type { ArrayOpener, ArrayWriter } from './array-writer.js';

export const EVENT = 'event';
/** When it fired, the index of its name, its node, and the frame that reports it. */
export const EVENT_ARRAYS = ['event_time', 'event_kind', 'event_node', 'event_frame'];

const ROWS_PER_CHUNK = 2 ** 12;

export class EventWriter {
  readonly arrays: readonly ArrayWriter[];

  constructor(
    open: ArrayOpener,
    private readonly names: readonly string[],
  ) {
    const layout = { dimensions: [EVENT], rowShape: [], rowsPerChunk: ROWS_PER_CHUNK };
    this.arrays = EVENT_ARRAYS.map((name) => open({ name, ...layout }));
  }

  append(events: Frame['events'] = [], frame: number): void {
    for (const { name, time, nodes } of events) {
      const kind = this.names.indexOf(name);
      for (const node of nodes) {
        [time, kind, node, frame].forEach((value, array) => this.arrays[array].append([value]));
      }
    }
  }
}

/** By the index of their frame, from the values of `EVENT_ARRAYS`. */
export function groupEvents(
  names: readonly string[],
  [times, kinds, nodes, frames]: readonly Float64Array[],
): Map<number, Occurrence[]> {
  const byFrame = new Map<number, (Occurrence & { nodes: number[] })[]>();
  times.forEach((time, row) => {
    const events = byFrame.get(frames[row]) ?? [];
    byFrame.set(frames[row], events);
    const name = names[kinds[row]];
    const last = events.at(-1);
    // The nodes of one firing are in rising order.
    const goesOn = last?.name === name && last.time === time && nodes[row] > nodes[row - 1];
    if (goesOn) last.nodes.push(nodes[row]);
    else events.push({ name, time, nodes: [nodes[row]] });
  });
  return byFrame;
}
