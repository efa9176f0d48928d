import type { AxisBasis, TransformSpec } from '@nagumo/core';
import { isOnOddWall, isVanishingMode } from './real-basis.js';

/**
 * A transform is one pass for each axis. In the forward direction a pass reads *rows*, which are
 * lines that lie contiguously, a batch at a time with a line to a lane. It writes whole vectors, so
 * its results are *columns*, and the next axis comes to lie contiguously: no pass only transposes.
 * The last pass keeps each batch's columns together, and that is the order of the coefficients.
 * The inverse runs through the same passes backwards. All places here count doubles.
 */
export interface PassLayout {
  readonly n: number;
  readonly basis: AxisBasis;
  /** The first pass's rows are the values, and the last pass's columns are the coefficients. */
  readonly isFirst: boolean;
  readonly isLast: boolean;
  /** A batch is four real lines, or the real and then the imaginary parts of two complex lines. */
  readonly isComplex: boolean;
  /** See `packed-layout.ts`. */
  readonly isPacked: boolean;
  readonly lines: number;
  readonly batches: number;
  readonly rowLength: number;
  /** Where each of a batch's four rows starts, or ABSENT. */
  readonly rowStarts: Int32Array;
  /** For each batch, a bit for each line that is neither padding nor 0 by another axis's basis. */
  readonly liveLines: Int32Array;
  readonly columns: Columns;
}

export interface Columns {
  /** From a batch to the next. */
  readonly batchStride: number;
  /** From a mode of a line to its next mode. */
  readonly modeStride: number;
  /** From a real part to its imaginary part. */
  readonly partStride: number;
  readonly size: number;
}

export interface Layout {
  readonly passes: readonly PassLayout[];
  readonly modes: number;
  readonly parts: 1 | 2;
  modeNumbers(axis: number): Int32Array;
}

export const ABSENT = -1;
export const ROWS_IN_BATCH = 4;
export const CACHE_LINE = 8;

export function layOut(spec: TransformSpec): Layout {
  const { shape, bases } = spec;
  const halvedAxis = bases.indexOf('fourier');
  const modeShape = shape.map((n, axis) => (axis === halvedAxis ? Math.floor(n / 2) + 1 : n));
  const passes: PassLayout[] = [];
  shape.forEach((n, axis) => {
    const isComplex = halvedAxis >= 0 && axis > halvedAxis;
    const parts = halvedAxis >= 0 && axis >= halvedAxis ? 2 : 1;
    const lines = sizeOf(modeShape.slice(0, axis)) * sizeOf(shape.slice(axis + 1));
    const width = isComplex ? ROWS_IN_BATCH / 2 : ROWS_IN_BATCH;
    const batches = Math.ceil(lines / width);
    const [isFirst, isLast] = [axis === 0, axis === shape.length - 1];
    const columns = isLast
      ? blockedColumns(batches, isFirst ? 1 : width, modeShape[axis], parts)
      : transposedColumns(lines, width, modeShape[axis], parts);
    const rowStarts = locateRows(n, lines, width, passes.at(-1));
    const liveLines = new Int32Array(batches);
    for (let line = 0; line < lines; line++) {
      if (!isLive(spec, modeShape, axis, line)) continue;
      liveLines[Math.floor(line / width)] |= 1 << (line % width);
    }
    const basis = bases[axis];
    passes.push({
      n,
      basis,
      isFirst,
      isLast,
      isComplex,
      isPacked: false,
      lines,
      batches,
      rowLength: n,
      rowStarts,
      liveLines,
      columns,
    });
  });

  const { columns, lines } = passes[passes.length - 1];
  const modes = columns.partStride;
  return {
    passes,
    modes,
    parts: halvedAxis >= 0 ? 2 : 1,
    modeNumbers(axis) {
      const lineStride = sizeOf(modeShape.slice(0, axis));
      // Padding repeats the last line.
      return listModeNumbers(spec, axis, columns, (line) => {
        return Math.floor(Math.min(line, lines - 1) / lineStride) % modeShape[axis];
      });
    },
  };
}

/**
 * The mode numbers of the last pass's columns. Along the last axis they follow from the place in a
 * column; along another, `modeOf` gives a line's, from 0 up.
 */
export function listModeNumbers(
  { shape, bases }: TransformSpec,
  axis: number,
  { batchStride, modeStride: width, partStride: modes }: Columns,
  modeOf: (line: number) => number,
): Int32Array {
  const n = shape[axis];
  const highest = bases[axis] === 'fourier' ? n / 2 : n;
  const isLast = axis === shape.length - 1;
  const columnLength = batchStride / width;
  const numbers = new Int32Array(modes);
  for (let line = 0; line < modes / columnLength; line++) {
    const start = Math.floor(line / width) * batchStride + (line % width);
    const ofLine = modeOf(line);
    for (let place = 0; place < columnLength; place++) {
      const k = isLast ? place : ofLine;
      numbers[start + place * width] = k > highest ? k - n : k;
    }
  }
  return numbers;
}

export function sizeOf(shape: readonly number[]): number {
  return shape.reduce((product, n) => product * n, 1);
}

/** Lines are numbered by the later axes' nodes, fastest, and then by the earlier axes' modes. */
function isLive(
  { shape, bases }: TransformSpec,
  modeShape: readonly number[],
  axis: number,
  line: number,
): boolean {
  let rest = line;
  for (let turn = 1; turn < shape.length; turn++) {
    const other = (axis + turn) % shape.length;
    const size = other > axis ? shape[other] : modeShape[other];
    const isZero = other > axis ? isOnOddWall : isVanishingMode;
    if (isZero(shape[other], bases[other], rest % size)) return false;
    rest = Math.floor(rest / size);
  }
  return true;
}

/** Rounds a stride up to an odd number of cache lines, which spreads a column over all sets. */
export function oddCacheLines(length: number): number {
  return (Math.ceil(length / CACHE_LINE) | 1) * CACHE_LINE;
}

function transposedColumns(lines: number, width: number, modes: number, parts: number): Columns {
  const partStride = Math.ceil(lines / CACHE_LINE) * CACHE_LINE;
  const modeStride = oddCacheLines(parts * partStride);
  return { batchStride: width, modeStride, partStride, size: modes * modeStride };
}

export function blockedColumns(
  batches: number,
  width: number,
  modes: number,
  parts: number,
): Columns {
  const partStride = batches * width * modes;
  return { batchStride: width * modes, modeStride: width, partStride, size: parts * partStride };
}

function locateRows(n: number, lines: number, width: number, previous?: PassLayout): Int32Array {
  const linesPerMode = previous ? previous.lines / n : lines;
  const { modeStride = 0, partStride = 0 } = previous?.columns ?? {};
  const starts = new Int32Array(Math.ceil(lines / width) * ROWS_IN_BATCH).fill(ABSENT);
  for (let line = 0; line < lines; line++) {
    const row = Math.floor(line / width) * ROWS_IN_BATCH + (line % width);
    starts[row] = Math.floor(line / linesPerMode) * modeStride + (line % linesPerMode) * n;
    if (width < ROWS_IN_BATCH) starts[row + width] = starts[row] + partStride;
  }
  return starts;
}
