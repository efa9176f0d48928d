import type { BatchProgram } from './batch-program.js';
import { at, rotatedBy, swapped, type Port } from './ports.js';
import { chooseRadices, fastLength } from './radices.js';
import { stockham, type Buffers } from './stockham.js';
import { phases } from './tables.js';

/** target[k] = Σ source[j]·exp(−2πi·j·k/n), for one length n. */
export interface Dft {
  /** A scratch sequence that may serve as the source. */
  readonly staging: Port;
  /** Adds the steps, and returns where the result is: in `target`, or without one in scratch. */
  add(source: Port, target?: Port): Port;
}

export function planDft(program: BatchProgram, n: number): Dft {
  const radices = chooseRadices(n);
  if (!radices) return planBluestein(program, n);
  const buffers: Buffers = [program.buffer(n), program.buffer(n)];
  return {
    staging: buffers[0],
    add: (source, target) => stockham(program, radices, buffers, source, target),
  };
}

/**
 * Bluestein (1970): 2jk = j² + k² − (k − j)² turns the sum into a convolution with the conjugate of
 * the chirp exp(−πi·j²/n), which transforms of any length from 2n − 1 up can evaluate.
 */
function planBluestein(program: BatchProgram, n: number): Dft {
  const length = fastLength(2 * n - 1);
  const radices = chooseRadices(length) ?? [];
  const buffers: Buffers = [program.buffer(length), program.buffer(length)];
  const [padded] = buffers;
  const chirp = program.tables.shared(`chirp ${n}`, () => chirpOf(n));
  const filter = program.tables.shared(`filter ${n}`, () => filterOf(n, radices));
  return {
    staging: padded,
    add(source, target) {
      addCopy(program, n, rotatedBy(source, chirp), padded);
      program.step((code) => {
        const zero = code.hold('(v128.const i64x2 0 0)');
        code.loop(n, length, (j) => padded.store(code, at(j), { re: zero, im: zero }));
      });
      const spectrum = stockham(program, radices, buffers, padded);
      const spare = spectrum === buffers[0] ? buffers[1] : buffers[0];
      const filtered = swapped(rotatedBy(spectrum, filter));
      const convolution = stockham(program, radices, [spectrum, spare], filtered);
      addCopy(program, n, rotatedBy(swapped(convolution), chirp), target ?? convolution);
      return target ?? convolution;
    },
  };
}

function addCopy(program: BatchProgram, count: number, source: Port, target: Port): void {
  program.step((code) => {
    code.loop(0, count, (j) => target.store(code, at(j), source.load(code, at(j))));
  });
}

function chirpOf(n: number): Float64Array {
  // j² can pass 2⁵³ only for lengths that no arena holds.
  return phases(n, (j) => -((j * j) % (2 * n)) / (2 * n));
}

/** The transform of the conjugate chirp, wrapped round the padded length and divided by it. */
function filterOf(n: number, radices: readonly number[]): Float64Array {
  const length = radices.reduce((product, radix) => product * radix);
  const chirp = chirpOf(n);
  const response = new Float64Array(2 * length);
  for (let lag = 1 - n; lag < n; lag++) {
    const place = (lag + length) % length;
    response[2 * place] = chirp[2 * Math.abs(lag)] / length;
    response[2 * place + 1] = -chirp[2 * Math.abs(lag) + 1] / length;
  }
  return transformNow(response, radices);
}

/** The same stages as `stockham` generates, each summed term by term. For set-up only. */
function transformNow(data: Float64Array, radices: readonly number[]): Float64Array {
  const n = data.length / 2;
  const roots = phases(n, (j) => -j / n);
  let input = data;
  let pending = n;
  for (const radix of radices) {
    const merged = n / pending;
    pending /= radix;
    const output = new Float64Array(2 * n);
    for (let to = 0; to < n; to++) {
      const t = to % pending;
      const frequency = (to - t) / pending;
      for (let leg = 0; leg < radix; leg++) {
        const from = 2 * (((frequency % merged) * radix + leg) * pending + t);
        const root = 2 * ((frequency * leg * pending) % n);
        output[2 * to] += input[from] * roots[root] - input[from + 1] * roots[root + 1];
        output[2 * to + 1] += input[from] * roots[root + 1] + input[from + 1] * roots[root];
      }
    }
    input = output;
  }
  return input;
}
