import { COLUMNS, ROWS, type BatchProgram, type Direction } from './batch-program.js';
import { COMPLEX_BYTES, hold, plusTimesI, type Complex } from './complex.js';
import type { PassLayout } from './layout.js';
import { at, elementOf, swapped, vectorPort, type Index, type Port } from './ports.js';
import { add, blend, DOUBLE_BYTES, integer, minus, multiply, subtract } from './routine.js';
import { VECTOR_BYTES, type Address, type Routine, type Vector } from './routine.js';
import { stockhamAlong, type Buffers } from './stockham.js';

/**
 * The Fourier transform of two real lines a and b, as one complex line z = a + i·b whose
 * neighbouring samples share a vector. 4 must divide n. Element i of each line's spectrum is a
 * pack, which holds the modes 2i and 2i + 1; the last one ends in padding. With k̄ = n − k,
 *
 *     2A[k] = Z[k] + Z̄[k̄],    2i·B[k] = Z[k] − Z̄[k̄].
 */
export function addLinePair(
  program: BatchProgram,
  pass: PassLayout,
  direction: Direction,
  scale: number,
): void {
  const { n } = pass;
  const buffers: Buffers = [program.buffer(n / 2), program.buffer(n / 2)];
  const stride = pass.columns.modeStride * DOUBLE_BYTES;
  const packs = [0, COMPLEX_BYTES].map((offset) => vectorPort({ base: COLUMNS, offset }, stride));
  if (direction === 'forward') {
    const spectrum = stockhamAlong(program, n, buffers, rowPairPort());
    addSeparation(program, n, spectrum, packs, scale / (2 * n));
  } else {
    addJoining(program, n, packs, swapped(buffers[0]));
    stockhamAlong(program, n, buffers, buffers[0], swapped(rowPairPort()));
  }
}

function addSeparation(
  program: BatchProgram,
  n: number,
  spectrum: Port,
  [a, b]: readonly Port[],
  scale: number,
): void {
  const factors = vectorPort(program.tables.doubles([scale, scale, scale, 0]));
  program.step((code) => {
    const { re: forBoth, im: forFirst } = factors.load(code, at(0));
    /** The mirror images of modes 2i and 2i + 1 stand in two elements, which both give a lane. */
    const separate = (i: Index, mirrors: readonly Index[], factor: Vector): void => {
      const z = spectrum.load(code, i);
      const [even, odd] = mirrors.map((mirror) => spectrum.load(code, mirror));
      const image = hold(code, blended(even, odd));
      const store = (line: Port, re: Vector, im: Vector): void =>
        line.store(code, i, { re: multiply(re, factor), im: multiply(im, factor) });
      store(a, add(z.re, image.re), subtract(z.im, image.im));
      store(b, add(z.im, image.im), subtract(image.re, z.re));
    };
    separate(at(0), [at(0), at(n / 2 - 1)], forBoth);
    code.loop(1, n / 4, (i) => {
      const variable = minus(integer(n / 2 - 1), i);
      const mirrors = [1, 0].map((constant) => ({ variable, constant }));
      separate(at(i), mirrors, forBoth);
    });
    separate(at(n / 4), [at(n / 4), at(n / 4 - 1)], forFirst);
  });
}

function addJoining(
  program: BatchProgram,
  n: number,
  packs: readonly Port[],
  spectrum: Port,
): void {
  program.step((code) => {
    const zero = code.hold('(v128.const i64x2 0 0)');
    /** Z at modes 2i and 2i + 1, and at their mirror images. Modes 0 and n/2 are real. */
    const join = (i: Index, isReal: boolean): Complex[] => {
      const [a, b] = packs.map((line) => {
        const { re, im } = line.load(code, i);
        return hold(code, { re, im: isReal ? blend(zero, im) : im });
      });
      const image = { re: add(a.re, b.im), im: subtract(b.re, a.im) }; // Ā + i·B̄
      return [hold(code, plusTimesI(a, b)), hold(code, image)];
    };
    const [first, previous] = join(at(0), true);
    spectrum.store(code, at(0), first);
    code.loop(1, n / 4, (i) => {
      const [z, image] = join(at(i), false);
      spectrum.store(code, at(i), z);
      spectrum.store(code, at(minus(integer(n / 2), i)), blended(image, previous));
      code.replace(previous.re, image.re);
      code.replace(previous.im, image.im);
    });
    const [middle] = join(at(n / 4), true);
    spectrum.store(code, at(n / 4), blended(middle, previous));
  });
}

function blended(low: Complex, high: Complex): Complex {
  return { re: blend(low.re, high.re), im: blend(low.im, high.im) };
}

function rowPairPort(): Port {
  const locate = (code: Routine, index: Index, row: number): Address =>
    elementOf(code, { base: ROWS[row], offset: 0 }, VECTOR_BYTES, index);
  return {
    load: (code, index) => ({
      re: code.load(locate(code, index, 0)),
      im: code.load(locate(code, index, 1)),
    }),
    store(code, index, { re, im }) {
      code.store(locate(code, index, 0), re);
      code.store(locate(code, index, 1), im);
    },
  };
}
