import type { Transform, TransformSpec } from '@nagumo/core';
import { createFourierAxes } from './fourier-axes.js';
import { sizeOf } from './lines.js';
import { createWallAxis } from './wall-axis.js';

/** Wall axes go first, while the data are real. Coefficients are dense, first axis fastest. */
export function createTransform(spec: TransformSpec): Transform {
  checkSpec(spec);
  const { shape, bases } = spec;
  const walls = bases.flatMap((basis, axis) =>
    basis === 'fourier' ? [] : [createWallAxis(shape, axis, basis)],
  );
  const fourierAxes = bases.flatMap((basis, axis) => (basis === 'fourier' ? [axis] : []));
  const fourier = fourierAxes.length > 0 ? createFourierAxes(shape, fourierAxes) : undefined;

  const modeShape = fourier?.spectrumShape ?? shape;
  const modes = sizeOf(modeShape);
  const parts = fourier ? 2 : 1;
  const nodes = sizeOf(shape);
  const work = new Float64Array(parts * modes);

  function checkLengths(values: Float64Array, coefficients: Float64Array): void {
    if (values.length < nodes || coefficients.length < work.length) {
      throw new RangeError(`The transform needs ${nodes} values and ${work.length} coefficients.`);
    }
  }

  return {
    modes,
    parts,
    modeNumbers(axis) {
      const stride = sizeOf(modeShape.slice(0, axis));
      return Int32Array.from({ length: modes }, (_, index) => {
        const k = Math.floor(index / stride) % modeShape[axis];
        return bases[axis] === 'fourier' && 2 * k > shape[axis] ? k - shape[axis] : k;
      });
    },
    forward(values, coefficients) {
      checkLengths(values, coefficients);
      copy(values, work, nodes);
      for (const wall of walls) wall.forward(work);
      if (fourier) fourier.forward(work, coefficients);
      else coefficients.set(work);
    },
    inverse(coefficients, values) {
      checkLengths(values, coefficients);
      copy(coefficients, work, work.length);
      if (fourier) fourier.inverse(work, values);
      else values.set(work);
      for (const wall of walls) wall.inverse(values);
    },
  };
}

function copy(source: Float64Array, target: Float64Array, count: number): void {
  for (let index = 0; index < count; index++) target[index] = source[index];
}

function checkSpec({ shape, bases }: TransformSpec): void {
  if (shape.length < 1 || shape.length > 3 || bases.length !== shape.length) {
    throw new RangeError('A transform needs one to three sizes, and a basis for each.');
  }
  bases.forEach((basis, axis) => {
    const least = basis !== 'fourier' && basis.nodes === 'vertices' ? 2 : 1;
    if (!Number.isInteger(shape[axis]) || shape[axis] < least) {
      throw new RangeError(`Axis ${axis} needs ${least} or more nodes, not ${shape[axis]}.`);
    }
  });
}
