import type { TransformSpec } from '@nagumo/core';
import {
  ABSENT,
  blockedColumns,
  listModeNumbers,
  oddCacheLines,
  ROWS_IN_BATCH,
  sizeOf,
} from './layout.js';
import type { Columns, Layout, PassLayout } from './layout.js';
import { radicesAlong } from './radices.js';

/** Doubles in a pack: the real parts of two neighbouring modes, then their imaginary parts. */
const PACK = 4;

export function canPack({ shape, bases }: TransformSpec): boolean {
  const [first, ...others] = shape;
  const isPeriodic = bases.every((basis) => basis === 'fourier');
  return isPeriodic && sizeOf(others) % 2 === 0 && radicesAlong(first) !== undefined;
}

/**
 * A quicker arrangement for periodic boxes, in which no pass handles single numbers. The first pass
 * takes two rows at a time, and leaves its modes in packs. From then on a pack's two modes are the
 * two lanes, so that each batch is one row of packs. Otherwise the passes are those of `layOut`.
 */
export function layOutPacked(spec: TransformSpec): Layout {
  const { shape } = spec;
  const packShape = shape.with(0, shape[0] / PACK + 1);
  const passes: PassLayout[] = [];
  shape.forEach((n, axis) => {
    const [isFirst, isLast] = [axis === 0, axis === shape.length - 1];
    const rows = sizeOf(packShape) / packShape[axis];
    const batches = isFirst ? rows / 2 : rows;

    const modeStride = oddCacheLines(rows * PACK);
    const columns: Columns = isLast
      ? blockedColumns(batches, 2, n, 2)
      : {
          batchStride: (rows / batches) * PACK,
          modeStride,
          partStride: 2,
          size: packShape[axis] * modeStride,
        };
    passes.push({
      n,
      basis: 'fourier',
      isFirst,
      isLast,
      isComplex: !isFirst,
      isPacked: true,
      lines: 2 * batches,
      batches,
      rowLength: isFirst ? n : n * PACK,
      rowStarts: isFirst
        ? locateRowPairs(n, batches)
        : locatePackRows(n, batches, passes[axis - 1]),
      liveLines: new Int32Array(batches).fill(0b11),
      columns,
    });
  });

  const { columns } = passes[passes.length - 1];
  const lanesAlongFirst = 2 * packShape[0];
  // The last lane is padding, and repeats the one before.
  const firstMode = (line: number): number => Math.min(line % lanesAlongFirst, shape[0] / 2);
  const secondMode = (line: number): number => Math.floor(line / lanesAlongFirst);
  return {
    passes,
    modes: columns.partStride,
    parts: 2,
    modeNumbers: (axis) =>
      listModeNumbers(spec, axis, columns, axis === 0 ? firstMode : secondMode),
  };
}

function locateRowPairs(n: number, batches: number): Int32Array {
  const starts = new Int32Array(batches * ROWS_IN_BATCH).fill(ABSENT);
  for (let batch = 0; batch < batches; batch++) {
    starts[batch * ROWS_IN_BATCH] = 2 * batch * n;
    starts[batch * ROWS_IN_BATCH + 1] = (2 * batch + 1) * n;
  }
  return starts;
}

function locatePackRows(n: number, batches: number, previous: PassLayout): Int32Array {
  const { modeStride, size } = previous.columns;
  const rowsPerMode = batches / (size / modeStride);
  const starts = new Int32Array(batches * ROWS_IN_BATCH).fill(ABSENT);
  for (let batch = 0; batch < batches; batch++) {
    const modeStart = Math.floor(batch / rowsPerMode) * modeStride;
    starts[batch * ROWS_IN_BATCH] = modeStart + (batch % rowsPerMode) * n * PACK;
  }
  return starts;
}
