import { conjugate, createDft } from './dft.js';
import { linesAlong, sizeOf } from './lines.js';

/** Between a real array and its spectrum: all real parts, then all imaginary parts. */
export interface FourierAxes {
  readonly spectrumShape: readonly number[];
  forward(values: Float64Array, spectrum: Float64Array): void;
  /** Overwrites the spectrum. */
  inverse(spectrum: Float64Array, values: Float64Array): void;
}

/** Along the first of `axes`, only the modes m ≥ 0 are kept. */
export function createFourierAxes(shape: readonly number[], axes: readonly number[]): FourierAxes {
  const [halvedAxis, ...fullAxes] = axes;
  const halved = createHalvedAxis(shape, halvedAxis);
  const { spectrumShape } = halved;
  const fullTransforms = fullAxes.map((axis) => createFullAxis(spectrumShape, axis));
  return {
    spectrumShape,
    forward(values, spectrum) {
      halved.forward(values, spectrum);
      for (const transform of fullTransforms) transform(spectrum, 'forward');
    },
    inverse(spectrum, values) {
      for (const transform of fullTransforms) transform(spectrum, 'inverse');
      halved.inverse(spectrum, values);
    },
  };
}

function createHalvedAxis(shape: readonly number[], axis: number): FourierAxes {
  const n = shape[axis];
  const kept = Math.floor(n / 2) + 1;
  const spectrumShape = shape.with(axis, kept);
  const modes = sizeOf(spectrumShape);
  const { starts: valueStarts, stride } = linesAlong(shape, axis);
  const { starts: modeStarts } = linesAlong(spectrumShape, axis);
  const dft = createDft(n);
  const line = new Float64Array(2 * n);
  return {
    spectrumShape,
    forward(values, spectrum) {
      for (let index = 0; index < valueStarts.length; index++) {
        line.fill(0);
        for (let j = 0; j < n; j++) line[2 * j] = values[valueStarts[index] + j * stride];
        dft(line);
        for (let m = 0; m < kept; m++) {
          const place = modeStarts[index] + m * stride;
          spectrum[place] = line[2 * m] / n;
          spectrum[modes + place] = line[2 * m + 1] / n;
        }
      }
    },
    inverse(spectrum, values) {
      for (let index = 0; index < valueStarts.length; index++) {
        line.fill(0);
        for (let m = 0; m < kept; m++) {
          const place = modeStarts[index] + m * stride;
          const copies = m === 0 || 2 * m === n ? 1 : 2;
          line[2 * m] = copies * spectrum[place];
          line[2 * m + 1] = copies * spectrum[modes + place];
        }
        // Re Σ c·exp(iθ) = Re Σ c̄·exp(−iθ).
        conjugate(line);
        dft(line);
        for (let j = 0; j < n; j++) values[valueStarts[index] + j * stride] = line[2 * j];
      }
    },
  };
}

type FullAxis = (spectrum: Float64Array, direction: 'forward' | 'inverse') => void;

function createFullAxis(shape: readonly number[], axis: number): FullAxis {
  const n = shape[axis];
  const modes = sizeOf(shape);
  const { starts, stride } = linesAlong(shape, axis);
  const dft = createDft(n);
  const line = new Float64Array(2 * n);
  return (spectrum, direction) => {
    // Exchanging real and imaginary parts, before and after, reverses the sign of the exponent.
    const re = direction === 'forward' ? 0 : modes;
    const im = modes - re;
    const scale = direction === 'forward' ? 1 / n : 1;
    for (const start of starts) {
      for (let j = 0; j < n; j++) {
        line[2 * j] = spectrum[re + start + j * stride];
        line[2 * j + 1] = spectrum[im + start + j * stride];
      }
      dft(line);
      for (let j = 0; j < n; j++) {
        spectrum[re + start + j * stride] = scale * line[2 * j];
        spectrum[im + start + j * stride] = scale * line[2 * j + 1];
      }
    }
  };
}
