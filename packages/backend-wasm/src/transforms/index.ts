import type { Transform, TransformSpec } from '@nagumo/core';
import type { Arena } from '../arena.js';
import { cutAt, scratchStrideFor } from '../threads/job.js';
import type { Pool } from '../threads/pool.js';
import type { Direction } from './batch-program.js';
import { layOut, sizeOf, type PassLayout } from './layout.js';
import { canPack, layOutPacked } from './packed-layout.js';
import { compilePass } from './pass.js';
import { DOUBLE_BYTES } from './routine.js';
import { Workspace } from './workspace.js';

/** A pass over lines of length n takes about this, times log₂ n, for each number that it writes. */
const NANOSECONDS_PER_LEVEL = 0.1;
/** Two neighbouring batches may write to one cache line. */
const BATCHES_PER_CUT = 2;

/** Takes the addresses of the values and of the coefficients. */
type Runner = (values: number, coefficients: number) => void;

/** `layout.ts` describes the passes. Each direction is compiled when it is first used. */
export function createTransform(arena: Arena, pool: Pool, spec: TransformSpec): Transform {
  checkSpec(spec);
  const layout = canPack(spec) ? layOutPacked(spec) : layOut(spec);
  const { passes, modes, parts } = layout;
  const nodes = sizeOf(spec.shape);
  const between = passes.slice(0, -1).map(({ columns }, axis) => {
    return Workspace.of(arena).region(`after axis ${axis}`, columns.size * DOUBLE_BYTES);
  });
  const runners: Partial<Record<Direction, Runner>> = {};

  function run(direction: Direction, values: Float64Array, coefficients: Float64Array): void {
    if (values.length < nodes || coefficients.length < parts * modes) {
      throw new RangeError(
        `The transform needs ${nodes} values and ${parts * modes} coefficients.`,
      );
    }
    const runner = (runners[direction] ??= compileDirection(
      arena,
      pool,
      passes,
      between,
      direction,
    ));
    runner(arena.addressOf(values), arena.addressOf(coefficients));
  }

  return {
    modes,
    parts,
    modeNumbers: (axis) => layout.modeNumbers(axis),
    forward: (values, coefficients) => run('forward', values, coefficients),
    inverse: (coefficients, values) => run('inverse', values, coefficients),
  };
}

/** In nanoseconds. A lone batch counts as nothing, since it cannot be shared. */
function workOf({ n, batches, columns }: PassLayout): number {
  return batches > 1 ? columns.size * Math.log2(2 * n) * NANOSECONDS_PER_LEVEL : 0;
}

function compileDirection(
  arena: Arena,
  pool: Pool,
  layouts: readonly PassLayout[],
  between: readonly number[],
  direction: Direction,
): Runner {
  // The real Fourier pass multiplies in any case, so it also does the scaling of the complex ones.
  const complexAxes = layouts.filter(({ basis, isComplex }) => basis === 'fourier' && isComplex);
  const deferredScale = 1 / sizeOf(complexAxes.map(({ n }) => n));
  const passes = layouts.map((layout) =>
    compilePass(arena, layout, direction, layout.basis === 'fourier' ? deferredScale : 1),
  );
  const works = layouts.map(workOf);
  const threads = pool.expect(Math.max(...works));
  const scratchStride = scratchStrideFor(Math.max(...passes.map((pass) => pass.scratchBytes)));
  const scratch = Workspace.of(arena).region('scratch', threads * scratchStride);
  const last = passes.length - 1;
  return (values, coefficients) => {
    for (let turn = 0; turn <= last; turn++) {
      const axis = direction === 'forward' ? turn : last - turn;
      const rows = axis === 0 ? values : between[axis - 1];
      const columns = axis === last ? coefficients : between[axis];
      const { batches } = layouts[axis];
      const job = pool.begin(works[axis], scratchStride);
      for (let task = 0; task < job.tasks; task++) {
        const from = cutAt(task, job.tasks, batches, BATCHES_PER_CUT);
        const to = cutAt(task + 1, job.tasks, batches, BATCHES_PER_CUT);
        if (from < to) job.add(passes[axis].run, scratch, rows, columns, from, to, 0);
        job.endTask();
      }
      job.finish();
    }
  };
}

function checkSpec({ shape, bases }: TransformSpec): void {
  const isSound = (n: number, axis: number): boolean => {
    const basis = bases[axis];
    return Number.isInteger(n) && n >= (basis !== 'fourier' && basis.nodes === 'vertices' ? 2 : 1);
  };
  if (![1, 2, 3].includes(shape.length) || bases.length !== shape.length || !shape.every(isSound)) {
    throw new RangeError(
      `No transform has the shape [${shape.join(', ')}] with ${bases.length} bases: it needs one ` +
        'to three axes, each with a basis and at least one node (two on vertices).',
    );
  }
}
