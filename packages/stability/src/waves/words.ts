// The verdicts as sentences.
import { rounded, type Problem } from '@nagumo/core';
import type { StateStability } from './classify.js';
import type { Dispersion } from './dispersion.js';
import type { Eigenvalue } from './eigenvalues.js';
import type { Band, Wave } from './ray.js';
import type { TuringThreshold } from './two-species.js';

const short = (value: number): string => String(rounded(value, 5));
const listed = (values: readonly number[]): string =>
  values.length > 1 ? `(${values.map(short).join(', ')})` : short(values[0]);
const period = (frequency: number): string => short((2 * Math.PI) / Math.abs(frequency));

function ofKinetics({ instabilities, eigenvalues, dispersion }: StateStability): string[] {
  const what = dispersion ? 'uniform disturbances' : 'disturbances';
  const leading = (test: (value: Eigenvalue) => boolean): Eigenvalue =>
    eigenvalues.find(test) ?? eigenvalues[0];
  const sentences: string[] = [];
  if (instabilities.includes('uniform')) {
    const { re } = leading(({ im }) => im === 0);
    sentences.push(`Unstable: ${what} grow at the rate ${short(re)}, without oscillating.`);
  }
  if (instabilities.includes('hopf')) {
    const { re, im } = leading(({ im }) => im !== 0);
    sentences.push(
      `Hopf instability: ${what} oscillate with period ${period(im)}, and grow at the rate ${short(re)}.`,
    );
  }
  return sentences;
}

function ofPeak(peak: Wave, { instabilities }: StateStability, dispersion: Dispersion): string {
  const { wavelength, wavenumber, wavevector, growth, frequency } = peak;
  const size = `of wavelength ${short(wavelength)} (k = ${short(wavenumber)})`;
  const direction = wavevector.map((k) => Number((k / wavenumber).toFixed(4)));
  const where = dispersion.isotropic || direction.length < 2 ? '' : ` along ${listed(direction)}`;
  const grows = `${size}${where} grows at the rate ${short(growth)}`;
  if (frequency !== 0) {
    const speed = dispersion.isotropic ? Math.abs(frequency / wavenumber) : frequency / wavenumber;
    return `Wave instability: a wave ${grows}, with period ${period(frequency)} and speed ${short(speed)}.`;
  }
  const name = instabilities.includes('turing') ? 'Turing' : 'Long-wave';
  return `${name} instability: a stationary pattern ${grows}.`;
}

function ofBand([lower, upper]: Band): string {
  const wavelength = (k: number): string => short((2 * Math.PI) / k);
  if (lower === 0 && upper === Infinity) return 'of any length';
  if (lower === 0) return `longer than ${wavelength(upper)} (k < ${short(upper)})`;
  if (upper === Infinity) return `shorter than ${wavelength(lower)} (k > ${short(lower)})`;
  const lengths = `${wavelength(upper)} to ${wavelength(lower)}`;
  return `of length ${lengths} (${short(lower)} < k < ${short(upper)})`;
}

function ofBox({ eigenvalues }: StateStability, { box, bands }: Dispersion): string[] {
  if ('unknown' in box) return [`The domain's own modes are not given, because ${box.unknown}.`];
  if (bands.length === 0) return [];
  if (box.growing === 0 && box.uniform && eigenvalues[0].re > 0) {
    return ['On this domain and grid only the uniform disturbance grows.'];
  }
  if (box.growing === 0) {
    return ['None of these waves fits this domain and grid: enlarge the one, or refine the other.'];
  }
  const [{ numbers, wavelength, growth }] = box.fastest;
  const count = `${box.growing} growing mode${box.growing === 1 ? '' : 's'}`;
  return [
    `This domain and grid admit ${count}. The fastest is mode ${listed(numbers)}, of wavelength ${short(wavelength)} and rate ${short(growth)}.`,
  ];
}

function ofWaves(state: StateStability, dispersion: Dispersion): string[] {
  const sentences = dispersion.peaks.map((peak) => ofPeak(peak, state, dispersion));
  if (dispersion.shortWaves === 'grow') {
    sentences.push(
      'Short-wave instability: nothing damps the shortest waves, so the grid sets the size of a pattern.',
    );
  } else if (dispersion.shortWaves === 'grow-without-bound') {
    sentences.push(
      'Ill-posed: ever shorter waves grow ever faster, so no simulation can converge.',
    );
  }
  if (dispersion.bands.length > 0) {
    sentences.push(`Waves grow if they are ${dispersion.bands.map(ofBand).join(', or ')}.`);
  }
  return [...sentences, ...ofBox(state, dispersion)];
}

function ofThreshold({ fields }: Problem, threshold: TuringThreshold): string {
  const [slow, fast] = [threshold.activator, threshold.inhibitor].map((i) => fields[i].name);
  const { criticalRatio, ratio, wavenumber } = threshold;
  return (
    `Turing threshold: ${fast} must diffuse over ${short(criticalRatio)} times as fast as ${slow}, ` +
    `and here the ratio is ${short(ratio)}. The wavelength at onset is ${short((2 * Math.PI) / wavenumber)}.`
  );
}

function ofCalm({ verdict, eigenvalues, dispersion }: StateStability): string[] {
  if (verdict === 'not-smooth') return ['No verdict: the equations have no finite slope here.'];
  if (verdict === 'stable') {
    return [
      dispersion
        ? 'Stable: no disturbance grows, at any wavelength.'
        : 'Stable: no disturbance grows.',
    ];
  }
  if (verdict !== 'marginal') return [];
  const centre = eigenvalues.find(({ re, im }) => re === 0 && im !== 0);
  const neutral = centre
    ? `oscillations of period ${period(centre.im)} neither grow nor decay, as at a Hopf threshold`
    : 'an eigenvalue is 0';
  return [`Marginal: ${neutral}, so the nonlinear terms decide.`];
}

const SINGULARITIES = {
  simple: [],
  degenerate: ['The Jacobian is singular: this is a multiple root, as at a bifurcation.'],
  family: ['The Jacobian is singular: this is one of a continuous family of steady states.'],
};

export function summaryOf(problem: Problem, state: StateStability): string[] {
  return [
    ...ofCalm(state),
    ...ofKinetics(state),
    ...(state.dispersion ? ofWaves(state, state.dispersion) : []),
    ...(state.threshold ? [ofThreshold(problem, state.threshold)] : []),
    ...SINGULARITIES[state.kind],
  ];
}
