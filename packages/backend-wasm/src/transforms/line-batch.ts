import { COLUMNS, LIVE_LINES, ROWS, type BatchProgram, type Direction } from './batch-program.js';
import { hold, scaled, sum, type Complex } from './complex.js';
import { planDft } from './dft.js';
import { ROWS_IN_BATCH, type PassLayout } from './layout.js';
import { elementOf, lanePort, mapped, scaledBy, swapped, vectorPort } from './ports.js';
import type { Index, Port } from './ports.js';
import { forwardCoupling, inverseCoupling, realBasis } from './real-basis.js';
import type { Coupling, RealBasis } from './real-basis.js';
import { analyse, countOf, synthesise } from './real-spectra.js';
import { after, DOUBLE_BYTES, INTEGER_BYTES, plus, times, VECTOR_BYTES } from './routine.js';
import type { Routine, Vector } from './routine.js';

/** A Fourier transform of two complex lines. Its scaling is left to the pass that halves an axis. */
export function addComplexBatch(
  program: BatchProgram,
  pass: PassLayout,
  direction: Direction,
): void {
  const { modeStride, partStride } = pass.columns;
  const start = { base: COLUMNS, offset: 0 };
  const columns = vectorPort(start, modeStride * DOUBLE_BYTES, partStride * DOUBLE_BYTES);
  const dft = planDft(program, pass.n);
  const rows = pass.isPacked ? vectorPort({ base: ROWS[0], offset: 0 }) : rowPort();
  if (direction === 'forward') dft.add(rows, columns);
  else dft.add(swapped(columns), swapped(rows));
}

/** Any transform of four real lines. `scale` multiplies the forward direction. */
export function addRealBatch(
  program: BatchProgram,
  pass: PassLayout,
  direction: Direction,
  scale: number,
): void {
  const basis = realBasis(pass.n, pass.basis);
  const rows = pass.basis === 'fourier' ? rowPort() : extendedRowPort(program, basis);
  const samples = liveOnly(rows, pass);
  const couplings = Array.from({ length: countOf(basis) }, (_, k) =>
    direction === 'forward' ? forwardCoupling(basis, k, scale / 2) : inverseCoupling(basis, k),
  );
  const couple = tabulateMatrices(program, couplings);
  const coefficientsAt = locateCoefficients(program, pass, couplings);
  const columns = liveOnly(columnPort(pass), pass);

  if (direction === 'forward') {
    analyse(program, basis, samples, (code, k, { real, imaginary }) => {
      const coefficients = couple(code, k, real, imaginary);
      coefficientsAt(code, k).forEach((place, i) => columns.store(code, place, coefficients[i]));
    });
  } else {
    synthesise(program, basis, samples, (code, k) => {
      const [first, second] = coefficientsAt(code, k).map((place) => columns.load(code, place));
      const [real, imaginary] = couple(code, k, first, second);
      return { real, imaginary };
    });
  }
}

/** Of a coupling's two coefficients, in bytes from the batch's first. */
export function placesOf({ modes }: Coupling, { columns }: PassLayout): number[] {
  return modes.map(({ number, part }) => {
    return (number * columns.modeStride + part * columns.partStride) * DOUBLE_BYTES;
  });
}

/** Code for the places of frequency k's two coefficients. Fourier modes need no table for it. */
function locateCoefficients(
  program: BatchProgram,
  pass: PassLayout,
  couplings: readonly Coupling[],
): (code: Routine, k: Index) => Index[] {
  if (pass.basis === 'fourier') {
    const stride = pass.columns.modeStride * DOUBLE_BYTES;
    const parts = placesOf(couplings[0], pass);
    return (_, k) => parts.map((constant) => ({ variable: times(k.variable, stride), constant }));
  }
  const places = program.tables.integers(couplings.flatMap((each) => placesOf(each, pass)));
  return (code, k) => {
    const entry = elementOf(code, places, 2 * INTEGER_BYTES, k);
    return [entry, after(entry, INTEGER_BYTES)].map((address) => ({
      variable: code.loadInteger(address),
      constant: 0,
    }));
  };
}

function rowPort(): Port {
  return lanePort((code, index) =>
    ROWS.map((base) => elementOf(code, { base, offset: 0 }, DOUBLE_BYTES, index)),
  );
}

/** The samples that a wall basis makes of the rows. */
function extendedRowPort(program: BatchProgram, { nodes, signs }: RealBasis): Port {
  const places = program.tables.integers(nodes.map((node) => node * DOUBLE_BYTES));
  const port = lanePort((code, index) => {
    const place = code.loadInteger(elementOf(code, places, INTEGER_BYTES, index));
    return ROWS.map((row) => ({ base: plus(row, place), offset: 0 }));
  });
  return signs.every((sign) => sign === 1) ? port : scaledBy(port, program.tables.doubles(signs));
}

/** Indexed in bytes. In one dimension, only the first lane has a column. */
function columnPort({ isFirst, isLast, isComplex, columns }: PassLayout): Port {
  const start = { base: COLUMNS, offset: 0 };
  if (!(isFirst && isLast)) {
    return vectorPort(start, 1, isComplex ? columns.partStride * DOUBLE_BYTES : VECTOR_BYTES);
  }
  return {
    load: (code, index) => ({
      re: code.loadLanes(elementOf(code, start, 1, index)),
      im: code.hold('(v128.const i64x2 0 0)'),
    }),
    store: (code, index, value) => code.storeLanes(value.re, elementOf(code, start, 1, index)),
  };
}

/**
 * Real lines share their arithmetic in pairs, and so their rounding errors. A line that must be
 * ignored, or come out as exactly 0, is therefore cleared on the way in and on the way out.
 */
function liveOnly(port: Port, { isComplex, liveLines }: PassLayout): Port {
  const allLive = 2 ** ROWS_IN_BATCH - 1;
  if (isComplex || liveLines.every((bits) => bits === allLive)) return port;
  const keep = (vector: Vector, low: number, high: number): Vector => {
    const bits = `(v128.const i32x4 ${low} ${low} ${high} ${high})`;
    return `(v128.and ${vector} (i32x4.eq ${bits} (v128.and ${bits} (i32x4.splat ${LIVE_LINES}))))`;
  };
  return mapped(port, (_code, _index, z) => ({ re: keep(z.re, 1, 2), im: keep(z.im, 4, 8) }));
}

/** Code for the product of frequency k's matrix with (x, y). The results are held. */
type MatrixProduct = (code: Routine, k: Index, x: Complex, y: Complex) => Complex[];

function tabulateMatrices(program: BatchProgram, couplings: readonly Coupling[]): MatrixProduct {
  const table = program.tables.doubles(couplings.flatMap(({ matrix }) => matrix));
  const isUsed = [0, 1, 2, 3].map((entry) => couplings.some(({ matrix }) => matrix[entry] !== 0));
  return (code, k, x, y) => {
    const matrix = elementOf(code, table, 4 * DOUBLE_BYTES, k);
    const operands = [hold(code, x), hold(code, y)];
    return [0, 1].map((row) => {
      const used = [0, 1].filter((column) => isUsed[2 * row + column]);
      const terms = (used.length > 0 ? used : [0]).map((column) => {
        const entry = code.loadSplat(after(matrix, (2 * row + column) * DOUBLE_BYTES));
        return scaled(operands[column], entry);
      });
      return hold(code, terms.reduce(sum));
    });
  };
}
