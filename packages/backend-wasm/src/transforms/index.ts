import type { Transform, TransformSpec } from '@nagumo/core';
import type { Arena } from '../arena.js';
import type { Direction } from './batch-program.js';
import { layOut, sizeOf, type PassLayout } from './layout.js';
import { canPack, layOutPacked } from './packed-layout.js';
import { compilePass } from './pass.js';
import { DOUBLE_BYTES } from './routine.js';
import { Workspace } from './workspace.js';

/** Takes the addresses of the values and of the coefficients. */
type Runner = (values: number, coefficients: number) => void;

/** `layout.ts` describes the passes. Each direction is compiled when it is first used. */
export function createTransform(arena: Arena, spec: TransformSpec): Transform {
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
    const runner = (runners[direction] ??= compileDirection(arena, passes, between, direction));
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

function compileDirection(
  arena: Arena,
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
  const scratchBytes = Math.max(...passes.map((pass) => pass.scratchBytes));
  const scratch = Workspace.of(arena).region('scratch', scratchBytes);
  const last = passes.length - 1;
  return (values, coefficients) => {
    for (let turn = 0; turn <= last; turn++) {
      const axis = direction === 'forward' ? turn : last - turn;
      const rows = axis === 0 ? values : between[axis - 1];
      const columns = axis === last ? coefficients : between[axis];
      passes[axis].run(rows, columns, scratch, 0, layouts[axis].batches);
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
