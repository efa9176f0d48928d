import { minusTimesI, plusTimesI, type Complex } from './complex.js';
import type { BatchProgram } from './batch-program.js';
import { planDft } from './dft.js';
import { at, rotatedBy, swapped, type Index, type Port } from './ports.js';
import { add, integer, minus, subtract, type Routine } from './routine.js';
import { phases } from './tables.js';

/** One frequency of four real sequences. Each field carries four real numbers, as their port does. */
export interface RealSpectra {
  readonly real: Complex;
  readonly imaginary: Complex;
}

/** The frequencies k + shift of a real sequence of that length. */
export interface Frequencies {
  readonly length: number;
  readonly shift: 0 | 0.5;
}

/** How many there are up to the middle; the rest are their mirror images. */
export function countOf({ length, shift }: Frequencies): number {
  return Math.floor(length / 2 - shift) + 1;
}

/**
 * Transforms four real sequences as two complex ones, and hands each frequency to `consume`,
 * doubled. If z = a + i·b, then 2A[k] = Z[k] + Z̄[mirror] and 2i·B[k] = Z[k] − Z̄[mirror].
 */
export function analyse(
  program: BatchProgram,
  frequencies: Frequencies,
  samples: Port,
  consume: (code: Routine, k: Index, doubled: RealSpectra) => void,
): void {
  const spectrum = planDft(program, frequencies.length).add(shifted(program, frequencies, samples));
  forEachFrequency(program, frequencies, (code, k, mirror) => {
    const z = spectrum.load(code, k);
    const image = spectrum.load(code, mirror);
    consume(code, k, {
      real: { re: add(z.re, image.re), im: add(z.im, image.im) },
      imaginary: { re: subtract(z.im, image.im), im: subtract(image.re, z.re) },
    });
  });
}

/** The reverse, without scaling. `produce` gives held values. */
export function synthesise(
  program: BatchProgram,
  frequencies: Frequencies,
  samples: Port,
  produce: (code: Routine, k: Index) => RealSpectra,
): void {
  const dft = planDft(program, frequencies.length);
  const spectrum = swapped(dft.staging);
  forEachFrequency(program, frequencies, (code, k, mirror) => {
    const { real, imaginary } = produce(code, k);
    spectrum.store(code, k, plusTimesI(real, imaginary));
    spectrum.store(code, mirror, minusTimesI(real, imaginary));
  });
  dft.add(dft.staging, shifted(program, frequencies, swapped(samples)));
}

function shifted(program: BatchProgram, { length, shift }: Frequencies, samples: Port): Port {
  if (shift === 0) return samples;
  const factors = (): Float64Array => phases(length, (p) => (-p * shift) / length);
  return rotatedBy(samples, program.tables.shared(`half shift ${length}`, factors));
}

function forEachFrequency(
  program: BatchProgram,
  frequencies: Frequencies,
  body: (code: Routine, k: Index, mirror: Index) => void,
): void {
  const { length, shift } = frequencies;
  program.step((code) => {
    // Without a shift, frequency 0 is its own mirror image.
    if (shift === 0) body(code, at(0), at(0));
    code.loop(shift === 0 ? 1 : 0, countOf(frequencies), (k) => {
      body(code, at(k), at(minus(integer(length - 2 * shift), k)));
    });
  });
}
