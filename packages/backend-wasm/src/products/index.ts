import type { AxisProduct, AxisProductSpec } from '@nagumo/core';
import type { Arena } from '../arena.js';
import { instantiate } from '../assemble.js';
import { AT_ONCE, cutAt, scratchStrideFor } from '../threads/job.js';
import type { Pool } from '../threads/pool.js';
import { denseRoutine } from './dense.js';
import { BYTES, sweepText } from './panel.js';
import { sparseRoutine } from './sparse.js';

/** Engines switch to optimised code only between calls, so many lines take several. */
const LINES_PER_SWEEP = 64;
const NANOSECONDS_PER_TERM = 0.15;
const NANOSECONDS_PER_COPY = 0.3;

export function createAxisProduct(
  arena: Arena,
  pool: Pool,
  { shape, axis, map }: AxisProductSpec,
): AxisProduct {
  const { columns } = map;
  if (shape[axis] !== columns) {
    throw new RangeError(`Axis ${axis} of [${shape.join(', ')}] does not have ${columns} nodes.`);
  }
  const stride = shape.slice(0, axis).reduce((a, b) => a * b, 1);
  const lines = shape.slice(axis + 1).reduce((a, b) => a * b, stride);
  const routine = map.kind === 'dense' ? denseRoutine(map, lines) : sparseRoutine(map, lines);
  const { rows, lanes, terms } = routine;
  const work = lines * (terms * NANOSECONDS_PER_TERM + (rows + columns) * NANOSECONDS_PER_COPY);
  const threads = lines > lanes ? pool.expect(work) : 1;

  const stored = arena.allocate(routine.table.length);
  stored.set(routine.table);
  const table = arena.addressOf(stored);
  const panelStride = scratchStrideFor(routine.workLength * BYTES);
  const panel = arena.addressOf(arena.allocate((threads * panelStride) / BYTES));
  const sweep = instantiate(arena, sweepText(routine, columns, stride), 'sweep');

  return {
    apply(input, output) {
      if (input.length < lines * columns || output.length < lines * rows) {
        throw new RangeError(`The product maps ${lines * columns} values to ${lines * rows}.`);
      }
      const from = arena.addressOf(input);
      const to = arena.addressOf(output);
      const job = threads > 1 ? pool.begin(work, panelStride) : AT_ONCE;
      for (let task = 0; task < job.tasks; task++) {
        const end = cutAt(task + 1, job.tasks, lines, lanes);
        for (let line = cutAt(task, job.tasks, lines, lanes); line < end; line += LINES_PER_SWEEP) {
          job.add(sweep, panel, from, to, table, line, Math.min(end, line + LINES_PER_SWEEP));
        }
        job.endTask();
      }
      job.finish();
    },
  };
}
