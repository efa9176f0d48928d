// The dispersion relation along one direction of the wavevector.
import { scaled } from '../vectors.js';
import { eigenvaluesOf } from './eigenvalues.js';
import { degreeOf, type Linearisation } from './linearisation.js';

/** The leading disturbance with one wavevector k: exp(growth·t + i(k·x − frequency·t)). */
export interface Wave {
  readonly wavevector: readonly number[];
  readonly wavenumber: number;
  readonly wavelength: number;
  readonly growth: number;
  readonly frequency: number;
}

/** Wavenumbers that grow. The upper end is Infinity if the shortest waves do. */
export type Band = readonly [lower: number, upper: number];

export interface Ray {
  /** A unit vector. */
  readonly direction: readonly number[];
  /** The local maxima of the growth rate, growing or not. */
  readonly peaks: readonly Wave[];
  readonly bands: readonly Band[];
  /** The ends of the scan, beyond which the terms of lowest and of highest degree rule. */
  readonly longest: Wave;
  readonly shortest: Wave;
}

const SAMPLES = 240;
/** The scan goes on until one term outweighs another by this factor. */
const DOMINANCE = 1e4;
const GOLDEN = (Math.sqrt(5) - 1) / 2;

export function waveAt(linearisation: Linearisation, wavevector: readonly number[]): Wave {
  const eigenvalues = eigenvaluesOf(linearisation.matrixAt(wavevector));
  // Of a conjugate pair, the one that travels along the wavevector.
  const { re, im } = eigenvalues.findLast(({ re }) => re === eigenvalues[0].re) ?? eigenvalues[0];
  const wavenumber = Math.hypot(...wavevector);
  const wavelength = (2 * Math.PI) / wavenumber;
  return { wavevector, wavenumber, wavelength, growth: re, frequency: 0 - im };
}

/** Spans the wavenumbers at which any two terms balance; `fallback` serves if none do. */
export function scanRange({ terms }: Linearisation, fallback: number): Band {
  let [lower, upper] = [Infinity, 0];
  for (const high of terms) {
    for (const low of terms) {
      const gap = degreeOf(high) - degreeOf(low);
      if (gap <= 0) continue;
      const ratio = Math.abs(low.coefficient / high.coefficient);
      lower = Math.min(lower, (ratio / DOMINANCE) ** (1 / gap));
      upper = Math.max(upper, (ratio * DOMINANCE) ** (1 / gap));
    }
  }
  if (upper === 0) return [fallback / 100, fallback * 100];
  return [Math.max(lower, fallback * 1e-20), Math.min(upper, fallback * 1e20)];
}

function goldenSection(at: (k: number) => Wave, lower: number, upper: number): Wave {
  let left = at(upper - GOLDEN * (upper - lower));
  let right = at(lower + GOLDEN * (upper - lower));
  while (upper - lower > 1e-10 * upper) {
    if (left.growth > right.growth) {
      [upper, right] = [right.wavenumber, left];
      left = at(upper - GOLDEN * (upper - lower));
    } else {
      [lower, left] = [left.wavenumber, right];
      right = at(lower + GOLDEN * (upper - lower));
    }
  }
  return left;
}

/** Where growth sets in or ends between two waves, by bisection. */
function edgeBetween(at: (k: number) => Wave, left: Wave, right: Wave): number {
  let [lower, upper] = [left.wavenumber, right.wavenumber];
  while (upper - lower > 1e-13 * upper) {
    const middle = (lower + upper) / 2;
    if (at(middle).growth > 0 === left.growth > 0) lower = middle;
    else upper = middle;
  }
  return (lower + upper) / 2;
}

/** Maxima are refined first, so that a band narrower than the samples' spacing is still found. */
export function scanRay(
  linearisation: Linearisation,
  direction: readonly number[],
  [lower, upper]: Band,
): Ray {
  const at = (k: number): Wave => waveAt(linearisation, scaled(direction, k));
  const samples = Array.from({ length: SAMPLES + 1 }, (_, index) =>
    at(lower * (upper / lower) ** (index / SAMPLES)),
  );
  const peaks: Wave[] = [];
  for (let index = 1; index < SAMPLES; index++) {
    const [before, wave, after] = samples.slice(index - 1, index + 2);
    const rises = [before, after].map(({ growth }) => wave.growth - growth);
    const isPeak = Math.min(...rises) >= 0 && Math.max(...rises) > 1e-8 * Math.abs(wave.growth);
    if (isPeak) peaks.push(goldenSection(at, before.wavenumber, after.wavenumber));
  }

  const waves = [...samples, ...peaks].sort((a, b) => a.wavenumber - b.wavenumber);
  const edges = waves[0].growth > 0 ? [0] : [];
  for (let index = 1; index < waves.length; index++) {
    const [left, right] = [waves[index - 1], waves[index]];
    if (left.growth > 0 !== right.growth > 0) edges.push(edgeBetween(at, left, right));
  }
  const bands: Band[] = [];
  for (let i = 0; i < edges.length; i += 2) bands.push([edges[i], edges[i + 1] ?? Infinity]);
  return { direction, peaks, bands, longest: samples[0], shortest: samples[SAMPLES] };
}
