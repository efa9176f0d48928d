import type { Problem } from '@nagumo/core';
import { best, scaled } from '../vectors.js';
import { boxModes, type BoxModes } from './box-modes.js';
import { axisDirections, isIsotropic, scanDirections } from './directions.js';
import type { Linearisation } from './linearisation.js';
import { scanRange, waveAt, type Band, type Ray, type Wave } from './ray.js';

/** The leading eigenvalue at evenly spaced wavenumbers from 0, along a unit vector. */
export interface DispersionCurve {
  readonly direction: readonly number[];
  readonly wavenumbers: readonly number[];
  readonly growth: readonly number[];
  readonly frequency: readonly number[];
}

export interface Dispersion {
  readonly isotropic: boolean;
  /** Bands and peaks are those along the first curve, which is the direction of fastest growth. */
  readonly bands: readonly Band[];
  /** The growing local maxima, the fastest first. */
  readonly peaks: readonly Wave[];
  /** Absent if no wave grows, or the longest or the shortest outgrow all the others. */
  readonly fastest?: Wave;
  /** Whether growth goes on at ever shorter waves, and whether its rate then has a bound. */
  readonly shortWaves: 'do-not-grow' | 'grow' | 'grow-without-bound';
  readonly box: BoxModes;
  /** If the direction matters, the axes follow the first. */
  readonly curves: readonly DispersionCurve[];
}

const CURVE_POINTS = 301;

/** Far enough to show every band and peak; without any, to where the rate has changed markedly. */
function lastWavenumberShown(linearisation: Linearisation, ray: Ray, fallback: number): number {
  const features = [...ray.bands.flat(), ...ray.peaks.map(({ wavenumber }) => 1.3 * wavenumber)];
  const last = Math.max(0, ...features.filter(Number.isFinite));
  if (last > 0) return (ray.shortest.growth > 0 ? 4 : 1.4) * last;
  const { growth } = ray.longest;
  for (let k = 2 * ray.longest.wavenumber; k < ray.shortest.wavenumber; k *= 1.2) {
    const change = waveAt(linearisation, scaled(ray.direction, k)).growth - growth;
    if (Math.abs(change) > Math.abs(growth)) return Math.max(2 * k, fallback);
  }
  return 10 * fallback;
}

function curveAlong(
  linearisation: Linearisation,
  direction: readonly number[],
  last: number,
): DispersionCurve {
  const wavenumbers = Array.from(
    { length: CURVE_POINTS },
    (_, i) => (last * i) / (CURVE_POINTS - 1),
  );
  const waves = wavenumbers.map((k) => waveAt(linearisation, scaled(direction, k)));
  return {
    direction,
    wavenumbers,
    growth: waves.map(({ growth }) => growth),
    frequency: waves.map(({ frequency }) => frequency),
  };
}

function shortWavesOf(linearisation: Linearisation, { shortest }: Ray): Dispersion['shortWaves'] {
  if (shortest.growth <= 0) return 'do-not-grow';
  const longer = waveAt(linearisation, scaled(shortest.wavevector, 1 / 4));
  return shortest.growth > 1.1 * longer.growth ? 'grow-without-bound' : 'grow';
}

export function dispersionOf(
  problem: Problem,
  state: readonly number[],
  linearisation: Linearisation,
): Dispersion {
  const lengths = problem.axes.map(({ range }) => range[1] - range[0]);
  const boxWavenumber = (2 * Math.PI) / Math.max(...lengths);
  const range = scanRange(linearisation, boxWavenumber);
  const isotropic = isIsotropic(linearisation, range);
  const rays = scanDirections(linearisation, range, isotropic);
  const [ray] = rays;

  const peaks = ray.peaks.filter(({ growth }) => growth > 0).sort((a, b) => b.growth - a.growth);
  const leader = best([ray.longest, ray.shortest, ...peaks], ({ growth }) => growth);
  // Between the directions scanned, a band may reach somewhat further.
  const reach = Math.max(0, ...rays.flatMap(({ bands }) => bands.flat()));
  const limit = isotropic ? reach : 2 * reach;
  const otherAxes = axisDirections(lengths.length).filter(
    (axis) => !isotropic && Math.abs(ray.direction[axis.indexOf(1)]) < 1 - 1e-9,
  );
  const last = lastWavenumberShown(linearisation, ray, boxWavenumber);
  return {
    isotropic,
    bands: ray.bands,
    peaks,
    fastest: peaks.includes(leader) ? leader : undefined,
    shortWaves: shortWavesOf(linearisation, ray),
    box: boxModes(problem, state, linearisation, { limit, isotropic }),
    curves: [ray.direction, ...otherAxes].map((along) => curveAlong(linearisation, along, last)),
  };
}
