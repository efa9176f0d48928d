import { NagumoError, rounded, type Recording } from '@nagumo/core';
import type { IdentifyOptions } from '../options.js';
import { bandAround, bandBetween, memoryOf, openBand, type Band } from './band.js';
import { amplitudeOf, envelopeOf, frequencyOf, longestStride, spoiltEnd } from './envelope.js';
import type { Transforms } from './fourier.js';
import { isHarmonicOf, peaksOf, type Peak } from './peaks.js';
import { seriesOf, type Series } from './series.js';
import { spectrumOf, type Spectrum } from './spectrum.js';

/** The oscillation that is to be fitted. */
export interface Mode {
  readonly frequency: number;
  readonly band: Band;
  readonly spectrum: Spectrum;
  readonly amplitude: Series;
  readonly warnings: readonly string[];
}

interface Candidate {
  readonly peak: Peak;
  readonly band: Band;
}

const MOST_CANDIDATES = 4;
/** Below this share of the strongest peak's power lie the spurs of rounding. */
const LEAST_POWER = 1e-6;
/** Peaks too far off to narrow the band are mentioned from this share of the mode's power. */
const NOTABLE_POWER = 0.01;

function noPeak({ samples }: Recording, isBandGiven: boolean): NagumoError {
  const where = isBandGiven ? 'in the band' : 'in its spectrum';
  const reason =
    `The signal is no single mode: no peak stands out ${where}. Either it does not oscillate, ` +
    `or its ${samples.length} samples are too short a record to show it.`;
  const remedy = 'For a signal that only wanders, give its drift and diffusion with --direct.';
  return new NagumoError('input', reason, { remedy });
}

/** The strongest peaks, each with a band that shuts out the rest; last, the strongest without that. */
function candidatesAmong(
  peaks: readonly Peak[],
  spectrum: Spectrum,
  given: IdentifyOptions['band'],
  rate: number,
): Candidate[] {
  if (typeof given === 'object') {
    const [low, high] = given.map((edge) => edge / rate);
    const peak = peaks.find(({ frequency }) => frequency > low && frequency < high);
    return peak ? [{ peak, band: bandBetween(low, peak.frequency, high) }] : [];
  }
  const strongest = peaks.slice(0, 1);
  if (given === 'none') return strongest.map((peak) => ({ peak, band: openBand(peak.frequency) }));
  const fundamentals = peaks
    .filter((peak, rank) => !peaks.slice(0, rank).some((other) => isHarmonicOf(other, peak)))
    .filter(({ power }) => power > LEAST_POWER * peaks[0].power)
    .slice(0, MOST_CANDIDATES);
  return [
    ...fundamentals.map((peak) => ({ peak, band: bandAround(spectrum, peak, true) })),
    ...strongest.map((peak) => ({ peak, band: bandAround(spectrum, peak, false) })),
  ];
}

function otherPeaks({ peak, band }: Candidate, peaks: readonly Peak[], rate: number): string[] {
  const isNotable = ({ frequency, power }: Peak): boolean => {
    const ratio = frequency / peak.frequency;
    // Far below, it is a swaying baseline, and worth a word only if it might be the mode meant.
    if (ratio < 0.1) return power > peak.power;
    return ratio < 1.9 || power > NOTABLE_POWER * peak.power;
  };
  const others = peaks.filter(
    (other) => other !== peak && isNotable(other) && !isHarmonicOf(peak, other),
  );
  const isInside = ({ frequency }: Peak): boolean => frequency > band.low && frequency < band.high;
  const describe = ({ frequency, power }: Peak): string =>
    `${rounded(frequency * rate, 4)} (${rounded(power / peak.power)} times the power)`;
  const warning = (listed: readonly Peak[], consequence: string): string[] => {
    if (listed.length === 0) return [];
    return [
      `The signal is no single mode: beside the peak at frequency ${rounded(peak.frequency * rate, 4)} ` +
        `it has power at ${listed.slice(0, 3).map(describe).join(', ')}. ${consequence}`,
    ];
  };
  const outside = others.filter((other) => !isInside(other));
  return [
    ...warning(others.filter(isInside), 'That lies inside the band, so do not trust the fit.'),
    ...warning(outside, 'The band leaves that out; --band chooses another peak.'),
  ];
}

function tooShort({ samples }: Recording, { band }: Candidate, needed: number): NagumoError {
  const periods = (count: number): number => Math.round(count * band.centre);
  const reason =
    `The record is too short: it holds ${periods(samples.length)} periods, and its band needs ` +
    `at least ${periods(needed)}.`;
  return new NagumoError('input', reason, { remedy: 'Record for longer.' });
}

function noMemory({ rate }: Recording, { band }: Candidate): NagumoError {
  const reason =
    `Nothing can be identified from the peak at frequency ${rounded(band.centre * rate, 4)}: its ` +
    `amplitude keeps no memory over ${rounded(memoryOf(band) * band.centre)} periods, the ` +
    'shortest lag that the band allows. It is a steady tone, or it is strongly damped, or the ' +
    'record is too short or too noisy.';
  return new NagumoError('input', reason);
}

/**
 * The strongest peak whose amplitude wanders as a noisy oscillator's does. Mains hum and a swaying
 * baseline may be stronger, and are passed over. The envelope's stride divides `strideDivides`.
 */
export function findMode(
  recording: Recording,
  given: IdentifyOptions['band'],
  strideDivides: readonly number[],
  transforms: Transforms,
): Mode {
  const { samples, rate } = recording;
  const spectrum = spectrumOf(samples, transforms);
  const peaks = peaksOf(spectrum);
  let firstFailure: NagumoError | undefined;
  for (const candidate of candidatesAmong(peaks, spectrum, given, rate)) {
    const { band } = candidate;
    const needed = 2 * spoiltEnd(band) + 16 * memoryOf(band);
    if (samples.length < needed) {
      firstFailure ??= tooShort(recording, candidate, needed);
      continue;
    }
    let stride = longestStride(band);
    while (strideDivides.some((lag) => lag % stride !== 0)) stride /= 2;
    const envelope = envelopeOf(samples, band, stride, transforms);
    const placing = { first: envelope.first, stride, cleanLag: Math.ceil(memoryOf(band) / stride) };
    const amplitude = seriesOf(amplitudeOf(envelope), placing, true);
    if (amplitude.hasMemory) {
      const warnings = otherPeaks(candidate, peaks, rate);
      return { frequency: frequencyOf(envelope), band, spectrum, amplitude, warnings };
    }
    firstFailure ??= noMemory(recording, candidate);
  }
  throw firstFailure ?? noPeak(recording, typeof given === 'object');
}
