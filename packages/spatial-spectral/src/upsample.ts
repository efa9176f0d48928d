import { NagumoError, type AxisBasis, type Backend, type Transform } from '@nagumo/core';
import { product } from '@nagumo/numerics/internal';

/** Values on a uniform grid, dense and with the first axis fastest. */
export interface Sampled {
  readonly values: ArrayLike<number>;
  readonly shape: readonly number[];
  /** By default every axis is periodic. */
  readonly bases?: readonly AxisBasis[];
}

/** Which coarse mode a fine one comes from, and its share of it; undefined for a new mode. */
function originOf(
  basis: AxisBasis,
  coarse: number,
  fine: number,
  m: number,
): [number, number] | undefined {
  if (fine === coarse) return [m, 1];
  if (basis === 'fourier') {
    // The Nyquist wave is a cosine: half of it goes to each of ±n/2.
    if (2 * Math.abs(m) === coarse) return [coarse / 2, 1 / 2];
    return 2 * Math.abs(m) < coarse ? [m, 1] : undefined;
  }
  const highestIsFirst =
    basis.nodes === 'centres' && basis.lower === 'odd' && basis.upper === 'odd';
  if (highestIsFirst && (m === 0 || m === coarse)) return m === 0 ? undefined : [0, 1];
  return m < coarse ? [m, 1] : undefined;
}

function checkSizes({ values, shape, bases }: Sampled, finer: readonly number[]): void {
  const isFiner = (size: number, axis: number): boolean =>
    Number.isInteger(size) && size >= shape[axis];
  if (values.length !== product(shape) || (bases && bases.length !== shape.length)) {
    throw new NagumoError(
      'input',
      `The values or the bases do not fit the shape [${shape.join(', ')}].`,
    );
  }
  if (finer.length !== shape.length || !finer.every(isFiner)) {
    throw new NagumoError(
      'input',
      `[${shape.join(', ')}] cannot be upsampled to [${finer.join(', ')}].`,
      {
        remedy: 'Give each axis at least as many nodes as it has.',
      },
    );
  }
}

/** Finds a coefficient by its mode numbers, among those stored or their complex conjugates. */
function coefficientFinder(
  transform: Transform,
  coefficients: Float64Array,
  shape: readonly number[],
  bases: readonly AxisBasis[],
): (mode: readonly number[]) => [number, number] {
  const keyOf = (mode: readonly number[]): number =>
    mode.reduce((key, m, axis) => key * shape[axis] + ((m + shape[axis]) % shape[axis]), 0);
  const numbers = shape.map((_, axis) => transform.modeNumbers(axis));
  const places = new Int32Array(product(shape)).fill(-1);
  // Backwards, because padding repeats the numbers of an earlier coefficient.
  for (let k = transform.modes - 1; k >= 0; k--) places[keyOf(numbers.map((list) => list[k]))] = k;

  return (mode) => {
    const own = places[keyOf(mode)];
    const k =
      own >= 0 ? own : places[keyOf(mode.map((m, axis) => (bases[axis] === 'fourier' ? -m : m)))];
    const imaginary = transform.parts === 2 ? coefficients[transform.modes + k] : 0;
    return [coefficients[k], own >= 0 ? imaginary : -imaginary];
  };
}

/** The same Fourier, sine or cosine series on a finer grid, by padding its coefficients with zeros. */
export function upsample(
  backend: Backend,
  sampled: Sampled,
  finer: readonly number[],
): Float64Array {
  checkSizes(sampled, finer);
  const { shape, bases = shape.map((): AxisBasis => 'fourier') } = sampled;
  const [coarse, fine] = [shape, finer].map((sizes) => backend.transform({ shape: sizes, bases }));
  const [values, result] = [shape, finer].map((sizes) => backend.allocate(product(sizes)));
  const [known, padded] = [coarse, fine].map(({ modes, parts }) => backend.allocate(modes * parts));
  values.set(sampled.values);
  coarse.forward(values, known);

  const coefficientOf = coefficientFinder(coarse, known, shape, bases);
  const numbers = finer.map((_, axis) => fine.modeNumbers(axis));
  for (let k = 0; k < fine.modes; k++) {
    const origins = bases.map((basis, axis) =>
      originOf(basis, shape[axis], finer[axis], numbers[axis][k]),
    );
    if (!origins.every((origin) => origin !== undefined)) continue;
    const share = product(origins.map(([, part]) => part));
    const coefficient = coefficientOf(origins.map(([m]) => m));
    for (let part = 0; part < fine.parts; part++)
      padded[part * fine.modes + k] = share * coefficient[part];
  }
  fine.inverse(padded, result);
  return result.slice();
}
