import { COLUMNS, ROWS, type BatchProgram, type Direction } from './batch-program.js';
import { difference, hold, product, sum, swapParts } from './complex.js';
import type { Complex } from './complex.js';
import type { PassLayout } from './layout.js';
import { placesOf } from './line-batch.js';
import { elementOf, lanePort, mapped, vectorPort, type Index, type Port } from './ports.js';
import { forwardCoupling, inverseCoupling, type RealBasis } from './real-basis.js';
import { analyse, countOf, synthesise } from './real-spectra.js';
import { add, after, DOUBLE_BYTES, interleave, multiply, negate } from './routine.js';
import { INTEGER_BYTES, plus, type Integer, type Routine } from './routine.js';

/** A line with no neighbours fills the lanes with this many interleaved strands of itself. */
export const STRANDS = 4;

/**
 * A transform of one real line whose samples number 4M. The strands y[4j + l] are transformed as a
 * batch, and a last radix-4 stage runs across the lanes: with w = exp(−2πi·(k + shift)/4M),
 *
 *     X[k + qM] = Σ (−i)^(lq) · w^l · Y_l[k].
 *
 * Four complex numbers, over l or over q, are held as two halves of two lanes each.
 */
export function addSingleLine(
  program: BatchProgram,
  pass: PassLayout,
  basis: RealBasis,
  direction: Direction,
): void {
  const strand = { length: basis.length / STRANDS, shift: basis.shift };
  const { twiddles, matrices, coefficients } = tabulate(program, pass, basis, direction);
  const samples = strandPort(program, basis, pass.basis === 'fourier');
  const halvesOf = ({ variable }: Index): Index[] =>
    [0, 1].map((half) => ({ variable: plus(variable, variable), constant: half }));

  /** Applies each lane's 2 × 2 matrix to (re, im). */
  const couple = (code: Routine, half: Index, z: Complex): Complex => {
    const [re, im] = [0, 1].map((row) => {
      const variable = plus(half.variable, half.variable);
      const entries = matrices.load(code, { variable, constant: 2 * half.constant + row });
      return add(multiply(entries.re, z.re), multiply(entries.im, z.im));
    });
    return hold(code, { re, im });
  };

  if (direction === 'forward') {
    analyse(program, strand, samples, (code, k, { real, imaginary }) => {
      const halves = halvesOf(k);
      const turned = [
        { re: real.re, im: imaginary.re },
        { re: real.im, im: imaginary.im },
      ].map((y, i) => hold(code, product(hold(code, y), twiddles.load(code, halves[i]))));
      acrossLanes(code, turned).forEach((x, i) => {
        coefficients.store(code, halves[i], couple(code, halves[i], x));
      });
    });
  } else {
    synthesise(program, strand, samples, (code, k) => {
      const halves = halvesOf(k);
      const x = halves.map((half) => swapParts(couple(code, half, coefficients.load(code, half))));
      const [low, high] = acrossLanes(code, x).map((y, i) =>
        swapParts(hold(code, product(y, twiddles.load(code, halves[i])))),
      );
      return { real: { re: low.re, im: high.re }, imaginary: { re: low.im, im: high.im } };
    });
  }
}

/** A four-point transform of (x₀, x₁) and (x₂, x₃). */
function acrossLanes(code: Routine, [low, high]: readonly Complex[]): Complex[] {
  const sums = hold(code, sum(low, high));
  const differences = hold(code, difference(low, high));
  const even = hold(code, {
    re: interleave(sums.re, differences.re, 0),
    im: interleave(sums.im, differences.im, 0),
  });
  const odd = hold(code, {
    re: interleave(sums.re, differences.im, 1),
    im: interleave(sums.im, negate(differences.re), 1),
  });
  return [hold(code, sum(even, odd)), hold(code, difference(even, odd))];
}

/** All are indexed by half; `matrices` by half and row, and `coefficients` gives (c₀, c₁). */
function tabulate(
  program: BatchProgram,
  pass: PassLayout,
  basis: RealBasis,
  direction: Direction,
): Record<'twiddles' | 'matrices' | 'coefficients', Port> {
  const { length, shift } = basis;
  const halves = 2 * countOf({ length: length / STRANDS, shift });
  const twiddles = new Float64Array(4 * halves);
  const matrices = new Float64Array(8 * halves);
  const places = new Int32Array(4 * halves);
  for (let half = 0; half < halves; half++) {
    for (const lane of [0, 1]) {
      const k = Math.floor(half / 2);
      const quarter = 2 * (half % 2) + lane;
      const angle = (-2 * Math.PI * quarter * (k + shift)) / length;
      twiddles[4 * half + lane] = Math.cos(angle);
      twiddles[4 * half + 2 + lane] = Math.sin(angle);

      const frequency = k + (quarter * length) / STRANDS;
      const coupling =
        direction === 'forward'
          ? forwardCoupling(basis, frequency, 1 / 2)
          : inverseCoupling(basis, frequency);
      coupling.matrix.forEach((entry, i) => (matrices[8 * half + 2 * i + lane] = entry));
      placesOf(coupling, pass).forEach((place, i) => (places[4 * half + 2 * i + lane] = place));
    }
  }
  return {
    twiddles: vectorPort(program.tables.doubles(twiddles)),
    matrices: vectorPort(program.tables.doubles(matrices)),
    coefficients: scatteredPort(program, COLUMNS, places),
  };
}

function strandPort(program: BatchProgram, { nodes, signs }: RealBasis, isDirect: boolean): Port {
  if (isDirect) return vectorPort({ base: ROWS[0], offset: 0 });
  const places = nodes.map((node) => node * DOUBLE_BYTES);
  const port = scatteredPort(program, ROWS[0], places);
  if (signs.every((sign) => sign === 1)) return port;
  const signTable = vectorPort(program.tables.doubles(signs));
  return mapped(port, (code, index, z) => {
    const sign = signTable.load(code, index);
    return { re: multiply(z.re, sign.re), im: multiply(z.im, sign.im) };
  });
}

/** Each element's four numbers stand at the next four of `places`, in bytes from `start`. */
function scatteredPort(program: BatchProgram, start: Integer, places: Int32Array): Port {
  const table = program.tables.integers(places);
  return lanePort((code, index) => {
    const entry = elementOf(code, table, STRANDS * INTEGER_BYTES, index);
    return Array.from({ length: STRANDS }, (_, lane) => {
      const place = code.loadInteger(after(entry, lane * INTEGER_BYTES));
      return { base: plus(start, place), offset: 0 };
    });
  });
}
