import type { TransformSpec } from '@nagumo/core';
import { ABSENT, blockedColumns, oddCacheLines, ROWS_IN_BATCH, sizeOf } from './layout.js';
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
export function layOutPacked({ shape }: TransformSpec): Layout {
  const packShape = shape.with(0, shape[0] / PACK + 1);
  const passes: PassLayout[] = [];
  shape.forEach((n, axis) => {
    const [isFirst, isLast] = [axis === 0, axis === shape.length - 1];
    const rows = sizeOf(packShape) / packShape[axis];
    const batches = isFirst ? rows / 2 : rows;

    const rowStarts = new Int32Array(batches * ROWS_IN_BATCH).fill(ABSENT);
    const rowsPerMode = sizeOf(packShape) / (n * (packShape[axis - 1] ?? 1));
    for (let batch = 0; batch < batches; batch++) {
      if (isFirst) {
        rowStarts.set([2 * batch * n, (2 * batch + 1) * n], batch * ROWS_IN_BATCH);
      } else {
        const modeStart = Math.floor(batch / rowsPerMode) * passes[axis - 1].columns.modeStride;
        rowStarts[batch * ROWS_IN_BATCH] = modeStart + (batch % rowsPerMode) * n * PACK;
      }
    }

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
      rowStarts,
      liveLines: new Int32Array(batches).fill(0b11),
      columns,
    });
  });

  const { columns } = passes[passes.length - 1];
  const modes = columns.partStride;
  const last = shape.length - 1;
  return {
    passes,
    modes,
    parts: 2,
    modeNumbers(axis) {
      const n = shape[axis];
      const numbers = new Int32Array(modes);
      for (let index = 0; index < modes; index++) {
        const batch = Math.floor(index / columns.batchStride);
        const pack = batch % packShape[0];
        let k = (index % columns.batchStride) >> 1;
        if (axis === 0) k = Math.min(2 * pack + (index % 2), n / 2);
        else if (axis < last) k = (batch - pack) / packShape[0];
        numbers[index] = 2 * k > n ? k - n : k;
      }
      return numbers;
    },
  };
}
