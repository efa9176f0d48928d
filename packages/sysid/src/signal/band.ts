import type { Peak } from './peaks.js';
import { levelBetween, type Spectrum } from './spectrum.js';

/**
 * A filter without phase shift, whose gain falls from the centre to each edge as a quarter wave of
 * a cosine. Its square is Hann's window, so it rings very little: at lags over 1/(half-width) it
 * changes a diffusion's mean square increment by a constant, to within 0.2%. A flat top does worse.
 */
export interface Band {
  readonly low: number;
  readonly centre: number;
  readonly high: number;
  /** The share of each side over which the gain is 1. */
  readonly flat: number;
}

/** As a share of the frequency. This leaves out the baseline and the second harmonic. */
const WIDEST_SIDE = 0.9;
/** Wider, and the noise would be more than a small blur. Narrower, and the short lags would be lost. */
const BEYOND_NOISE = 3.5;

export function gainAt({ low, centre, high, flat }: Band, frequency: number): number {
  const side = frequency < centre ? centre - low : high - centre;
  const fall = (Math.abs(frequency - centre) / side - flat) / (1 - flat);
  if (fall <= 0) return 1;
  return fall >= 1 ? 0 : Math.cos((Math.PI * fall) / 2);
}

export const bandBetween = (low: number, centre: number, high: number): Band => ({
  low,
  centre,
  high,
  flat: 0,
});

/** Passes everything but the baseline. */
export const openBand = (centre: number): Band => ({
  low: 0.02 * centre,
  centre,
  high: Infinity,
  flat: 0.8,
});

/** The lag beyond which the filter ties two values of the envelope together no longer. */
export function memoryOf({ low, centre, high }: Band): number {
  if (high === Infinity) return 1 / centre;
  return 1 / Math.min(centre - low, high - centre);
}

/** The distance from the peak at which its skirts have sunk to the level of the noise. */
function reachAboveNoise(spectrum: Spectrum, { frequency, width }: Peak, limit: number): number {
  const rings: { offset: number; below: number; above: number }[] = [];
  const nearest = Math.max(width, 4 * spectrum.spacing);
  for (let outer = limit; outer > nearest; outer /= 1.1) {
    const inner = outer / 1.4;
    rings.unshift({
      offset: (inner + outer) / 2,
      below: levelBetween(spectrum, frequency - outer, frequency - inner),
      above: levelBetween(spectrum, frequency + inner, frequency + outer),
    });
  }
  const floor = Math.min(...rings.flatMap(({ below, above }) => [below, above]));
  return rings.find(({ below, above }) => (below + above) / 2 < 2 * floor)?.offset ?? Infinity;
}

/**
 * As wide as the record allows. A noise floor, another peak and the Nyquist frequency each set
 * a limit.
 */
export function bandAround(spectrum: Spectrum, peak: Peak, avoidsNeighbours: boolean): Band {
  const { frequency, valleys } = peak;
  const distances = valleys.map((valley) => Math.abs((valley ?? Infinity) - frequency));
  const room = Math.min(WIDEST_SIDE * frequency, 0.5 - frequency);
  const limit = avoidsNeighbours ? Math.min(room, ...distances) : room;
  const side = Math.min(limit, BEYOND_NOISE * reachAboveNoise(spectrum, peak, limit));
  return bandBetween(frequency - side, frequency, frequency + side);
}
