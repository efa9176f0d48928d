import type { AxisProduct, AxisProductSpec } from '@nagumo/core';
import type { Arena } from '../arena.js';
import { instantiate } from '../assemble.js';
import { denseRoutine } from './dense.js';
import { sweepText, type Sweep } from './panel.js';
import { sparseRoutine } from './sparse.js';

/** Engines switch to optimised code only between calls, so many lines take several. */
const LINES_PER_SWEEP = 64;

export function createAxisProduct(
  arena: Arena,
  { shape, axis, map }: AxisProductSpec,
): AxisProduct {
  const { columns } = map;
  if (shape[axis] !== columns) {
    throw new RangeError(`Axis ${axis} of [${shape.join(', ')}] does not have ${columns} nodes.`);
  }
  const stride = shape.slice(0, axis).reduce((a, b) => a * b, 1);
  const lines = shape.slice(axis + 1).reduce((a, b) => a * b, stride);
  const routine = map.kind === 'dense' ? denseRoutine(map, lines) : sparseRoutine(map, lines);
  const { rows } = routine;

  const stored = arena.allocate(routine.table.length);
  stored.set(routine.table);
  const table = arena.addressOf(stored);
  const panel = arena.addressOf(arena.allocate(routine.workLength));
  const { sweep } = instantiate<{ sweep: Sweep }>(arena, sweepText(routine, columns, stride));

  return {
    apply(input, output) {
      if (input.length < lines * columns || output.length < lines * rows) {
        throw new RangeError(`The product maps ${lines * columns} values to ${lines * rows}.`);
      }
      const from = arena.addressOf(input);
      const to = arena.addressOf(output);
      for (let first = 0; first < lines; first += LINES_PER_SWEEP) {
        sweep(from, to, table, panel, first, Math.min(lines, first + LINES_PER_SWEEP));
      }
    },
  };
}
