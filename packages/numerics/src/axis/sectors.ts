// Along each axis a mode is real, or one of a conjugate pair. A sector holds the modes of a box
// that agree in this, and L ties together 2ᵖ of them where p axes have pairs.
import type { ModeBlock } from '@nagumo/core';
import { denseStrides, product } from '../space/grid.js';
import type { GroupTerm } from '../space/modal-layout.js';
import type { ConjugatePair, Eigenbasis } from './eigenbasis.js';

export type Spectrum = Pick<Eigenbasis, 'real' | 'pairs'>;

export interface Sector {
  /** For each axis. */
  readonly paired: readonly boolean[];
  readonly shape: readonly number[];
  /** For each mode that is tied to the others, which member (0 or 1) it is along each axis. */
  readonly members: readonly (readonly number[])[];
  /** Where it begins among a field's coefficients. Its members follow each other. */
  readonly start: number;
}

/** Every way to take one item from each list. */
function choices<Item>(lists: readonly (readonly Item[])[]): Item[][] {
  return lists.reduce<Item[][]>(
    (partial, list) => list.flatMap((item) => partial.map((earlier) => [...earlier, item])),
    [[]],
  );
}

export function sectorsOf(spectra: readonly Spectrum[]): Sector[] {
  let end = 0;
  const sectors = choices(spectra.map(() => [false, true])).map((paired) => {
    const shape = spectra.map(({ real, pairs }, axis) => (paired[axis] ? pairs : real).length);
    const members = choices(paired.map((isPaired) => (isPaired ? [0, 1] : [0])));
    const start = end;
    end += product(shape) * members.length;
    return { paired, shape, members, start };
  });
  return sectors.filter(({ shape }) => product(shape) > 0);
}

/** Entry (i, j) of [[re, im], [−im, re]] to a power. */
function pairEntry({ re, im }: ConjugatePair, power: number, i: number, j: number): number {
  const angle = power * Math.atan2(im, re);
  return Math.hypot(re, im) ** power * (i === j ? Math.cos(angle) : (j - i) * Math.sin(angle));
}

/** L on a sector: a derivative of order 2k multiplies by the kth power of each axis's eigenvalue. */
export function sectorBlock(
  spectra: readonly Spectrum[],
  { paired, shape, members, start }: Sector,
  terms: readonly GroupTerm[],
  fieldStarts: readonly number[],
): ModeBlock {
  const modes = product(shape);
  const strides = denseStrides(shape);
  const width = fieldStarts.length * members.length;
  const matrices = new Float64Array(width * width * modes);

  for (const { row, column, coefficient, orders } of terms) {
    for (const [i, j] of choices([[...members.keys()], [...members.keys()]])) {
      const factors = spectra.map(({ real, pairs }, axis) => {
        const power = orders[axis] / 2;
        if (!paired[axis]) return real.map((eigenvalue) => eigenvalue ** power);
        return pairs.map((pair) => pairEntry(pair, power, members[i][axis], members[j][axis]));
      });
      const entry = (row * members.length + i) * width + column * members.length + j;
      for (let mode = 0; mode < modes; mode++) {
        let value = coefficient;
        for (let axis = 0; axis < shape.length; axis++) {
          value *= factors[axis][Math.floor(mode / strides[axis]) % shape[axis]];
        }
        matrices[entry * modes + mode] += value;
      }
    }
  }
  const starts = fieldStarts.flatMap((field) => members.map((_, m) => field + start + m * modes));
  return { modes, width, matrices, groups: [starts] };
}
