// The search over the directions of the wavevector.
import { maximumNorm } from '@nagumo/numerics/internal';
import { along, best, scaled } from '../vectors.js';
import type { Linearisation } from './linearisation.js';
import { scanRay, waveAt, type Band, type Ray, type Wave } from './ray.js';

const unit = (vector: readonly number[]): number[] => scaled(vector, 1 / Math.hypot(...vector));

export function axisDirections(dimension: number): number[][] {
  const zeros = new Array<number>(dimension).fill(0);
  return zeros.map((_, axis) => zeros.with(axis, 1));
}

/** Towards the nearer points of a lattice. M(−k) is the conjugate of M(k), so half of them do. */
function latticeDirections(dimension: number): number[][] {
  const steps = dimension === 2 ? [0, 1, -1, 2, -2, 3, -3] : [0, 1, -1];
  let points: number[][] = [[]];
  for (let axis = 0; axis < dimension; axis++) {
    points = steps.flatMap((step) => points.map((point) => [...point, step]));
  }
  const directions = points.filter((point) => (point.find(Boolean) ?? 0) > 0).map(unit);
  return [...new Map(directions.map((d) => [d.map((x) => x.toFixed(6)).join(), d])).values()];
}

/** Whether M(k) depends on |k| alone. */
export function isIsotropic(linearisation: Linearisation, [lower, upper]: Band): boolean {
  const { dimension } = linearisation;
  const [first, ...others] = axisDirections(dimension);
  const oblique = unit([1, 0.7, 0.4].slice(0, dimension));
  return [lower, Math.sqrt(lower * upper), upper].every((k) => {
    const entries = (direction: number[]): number[] => {
      const { real, imaginary } = linearisation.matrixAt(scaled(direction, k));
      return [...real, ...imaginary].flat();
    };
    const reference = entries(first);
    return [...others, oblique].every(
      (direction) =>
        maximumNorm(along(entries(direction), reference, -1)) <= 1e-12 * maximumNorm(reference),
    );
  });
}

/** A compass search for the nearest maximum of the growth rate over all wavevectors. */
function climb(linearisation: Linearisation, start: Wave): Wave {
  const axes = axisDirections(linearisation.dimension);
  let summit = start;
  let step = 0.1 * start.wavenumber;
  for (let moves = 0; moves < 2000 && step > 1e-8 * start.wavenumber; moves++) {
    const { wavevector, growth } = summit;
    const trials = axes.flatMap((axis) => [step, -step].map((s) => along(wavevector, axis, s)));
    const waves = trials.map((trial) => waveAt(linearisation, trial));
    const highest = best(waves, (wave) => wave.growth);
    if (highest.growth > growth + 1e-13 * Math.abs(growth)) summit = highest;
    else step /= 2;
  }
  return summit;
}

/** Rays in enough directions to stand for all. The first is the one of fastest growth. */
export function scanDirections(
  linearisation: Linearisation,
  range: Band,
  isotropic: boolean,
): Ray[] {
  const { dimension } = linearisation;
  const directions = isotropic ? [axisDirections(dimension)[0]] : latticeDirections(dimension);
  const rays = directions.map((direction) => scanRay(linearisation, direction, range));
  const peaks = rays.flatMap((ray) => ray.peaks);
  if (!isotropic && peaks.length > 0) {
    const summit = climb(
      linearisation,
      best(peaks, ({ growth }) => growth),
    );
    if (summit.wavenumber > 0) rays.push(scanRay(linearisation, unit(summit.wavevector), range));
  }
  // Growth at long waves is the kinetics' own, and the same in every direction.
  const height = ({ peaks, shortest }: Ray): number =>
    Math.max(...peaks.map(({ growth }) => growth), shortest.growth || -Infinity);
  const first = best(rays, height);
  return [first, ...rays.filter((ray) => ray !== first)];
}
