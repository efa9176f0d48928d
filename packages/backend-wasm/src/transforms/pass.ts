import type { Arena } from '../arena.js';
import { instantiate, type Procedure } from '../assemble.js';
import { BatchProgram, type Direction } from './batch-program.js';
import { ABSENT, ROWS_IN_BATCH, type PassLayout } from './layout.js';
import { addComplexBatch, addRealBatch } from './line-batch.js';
import { addLinePair } from './line-pair.js';
import { at, elementOf } from './ports.js';
import { addPrefetch } from './prefetch.js';
import { realBasis } from './real-basis.js';
import { after, DOUBLE_BYTES, integer, INTEGER_BYTES, parameter, plus, times } from './routine.js';
import { Routine } from './routine.js';
import { addSingleLine, STRANDS } from './single-line.js';
import { Workspace } from './workspace.js';

export interface Pass {
  readonly scratchBytes: number;
  /**
   * `run(scratch, rows, columns, from, to)` takes three addresses, and transforms the batches
   * from … to − 1, of which there must be at least one. Batches are independent, so the result does
   * not depend on how a pass is split.
   */
  readonly run: Procedure;
}

/** One axis in one direction. `scale` multiplies the forward direction of a real pass. */
export function compilePass(
  arena: Arena,
  layout: PassLayout,
  direction: Direction,
  scale: number,
): Pass {
  const workspace = Workspace.of(arena);
  const program = new BatchProgram(workspace.tables);
  addPrefetch(program, layout);
  const loneBasis = layout.isFirst && layout.isLast ? realBasis(layout.n, layout.basis) : undefined;
  if (loneBasis && loneBasis.length % STRANDS === 0) {
    addSingleLine(program, layout, loneBasis, direction);
  } else if (layout.isComplex && layout.basis === 'fourier') {
    addComplexBatch(program, layout, direction);
  } else if (layout.isPacked) {
    addLinePair(program, layout, direction, scale);
  } else {
    addRealBatch(program, layout, direction, scale);
  }

  // A row that does not exist is read from zeros, and written to where nothing reads.
  const spareRow = workspace.region(`${direction} spare row`, layout.rowLength * DOUBLE_BYTES);
  const steps = program.steps.map((step, index) => `(func $step${index} ${step})`);
  const driver = writeDriver(program, layout, spareRow);
  const fields = `${steps.join('\n')}\n(func (export "run") ${driver.toString()})`;
  return { scratchBytes: program.scratchBytes, run: instantiate(arena, fields, 'run') };
}

function writeDriver(program: BatchProgram, layout: PassLayout, spareRow: number): Routine {
  const [scratch, rows, columns, from, to] = [0, 1, 2, 3, 4].map(parameter);
  const rowStarts = program.tables.integers(layout.rowStarts);
  const liveLines = program.tables.integers(layout.liveLines);
  const code = new Routine(5);
  code.loopBetween(from, to, (batch) => {
    const index = at(batch);
    const entry = elementOf(code, rowStarts, ROWS_IN_BATCH * INTEGER_BYTES, index);
    const batchRows = Array.from({ length: ROWS_IN_BATCH }, (_, row) => {
      const start = code.loadInteger(after(entry, row * INTEGER_BYTES));
      const address = plus(rows, times(start, DOUBLE_BYTES));
      return `(select ${address} ${integer(spareRow)} (i32.ne ${start} ${integer(ABSENT)}))`;
    });
    const batchColumns = plus(columns, times(batch, layout.columns.batchStride * DOUBLE_BYTES));
    const live = code.loadInteger(elementOf(code, liveLines, INTEGER_BYTES, index));
    const values = [scratch, batchColumns, ...batchRows, live].map((value) =>
      code.holdInteger(value),
    );
    program.steps.forEach((_, step) => code.emit(`(call $step${step} ${values.join(' ')})`));
  });
  return code;
}
