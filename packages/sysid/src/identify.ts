import { NagumoError, type Recording } from '@nagumo/core';
import { evidenceOf } from './evidence.js';
import { fitAdjoint, fitByExtrapolation, type FitProblem } from './fit/fit.js';
import { modelOf, type Model } from './model/model.js';
import type { Samplers } from './model/sampler.js';
import { measureCoefficients } from './moments/empirical.js';
import { chooseLags, lagsInSamples, paperLags } from './moments/lags.js';
import { checkOptions, type IdentifyOptions } from './options.js';
import type { Identification } from './result.js';
import { adequacyWarnings } from './review/adequacy.js';
import { balanceOf } from './review/balance.js';
import { beatWarnings } from './review/beats.js';
import { averagingWarnings, identifiabilityWarnings, lengthWarnings } from './review/limits.js';
import {
  checkSamples,
  clippingWarnings,
  outlierWarnings,
  refuseDropouts,
} from './signal/defects.js';
import type { Transforms } from './signal/fourier.js';
import { findMode, type Mode } from './signal/mode.js';
import { seriesOf, type Series } from './signal/series.js';
import { clamp } from './statistics.js';

/** What the backend has compiled, kept from one fit to the next. */
export interface Tools {
  readonly transforms: Transforms;
  readonly samplers: Samplers;
}

interface Observation {
  readonly series: Series;
  readonly mode?: Mode;
  /** In entries of the series. */
  readonly lags: readonly number[];
  readonly warnings: readonly string[];
}

const MOST_BINS = 50;
/** A short record gets fewer bins, so that they hold this many values on average. */
const VALUES_PER_BIN = 80;

function directSeries({ samples }: Recording): Series {
  const series = seriesOf(samples, { first: 0, stride: 1, cleanLag: 1 }, false);
  if (series.hasMemory) return series;
  const reason = 'Nothing can be identified: one sample says next to nothing about the next.';
  throw new NagumoError('input', reason, { remedy: 'Sample faster.' });
}

/** Chooses the band, the envelope and the lags. */
function observe(recording: Recording, options: IdentifyOptions, tools: Tools): Observation {
  const given =
    typeof options.lags === 'object' ? lagsInSamples(options.lags, recording.rate) : undefined;
  const strideDivides = options.lags === 'paper' ? [1] : (given?.lags ?? []);
  const mode = options.direct
    ? undefined
    : findMode(recording, options.band, strideDivides, tools.transforms);
  const series = mode?.amplitude ?? directSeries(recording);
  refuseDropouts(recording, mode ? 2 / mode.frequency : Math.max(50, 5 * series.correlationTime));

  const byRule = options.lags === 'paper' ? paperLags : chooseLags;
  const lags = given?.lags.map((lag) => lag / series.stride) ?? byRule(series);
  const warnings = [
    ...clippingWarnings(recording),
    ...outlierWarnings(recording, series),
    ...(mode?.warnings ?? []),
    ...(given?.warnings ?? []),
    ...lengthWarnings(series, lags),
  ];
  return { series, mode, lags, warnings };
}

/** Checks what does not depend on the samples, and reads the formulas. */
export function prepare({ rate }: Recording, options: IdentifyOptions): Model {
  if (!(rate > 0 && Number.isFinite(rate))) {
    throw new NagumoError('input', `The sampling rate must be positive, not ${rate}.`);
  }
  checkOptions(options, rate);
  return modelOf(options);
}

export function identify(
  recording: Recording,
  formulas: Model,
  options: IdentifyOptions,
  tools: Tools,
): Identification {
  const { rate } = recording;
  const { method = 'levenberg-marquardt' } = options;
  checkSamples(recording);
  const { series, mode, lags, warnings } = observe(recording, options, tools);

  const model = { ...formulas, omega: 2 * Math.PI * (mode?.frequency ?? NaN) * rate };
  const interval = series.stride / rate;
  const { mean, spread } = series;
  const correlationTime = series.correlationTime * interval;
  const bins =
    options.bins ?? clamp(Math.floor(series.values.length / VALUES_PER_BIN), 8, MOST_BINS);
  const problem: FitProblem = {
    model,
    process: { sample: tools.samplers(model), isAmplitude: model.isAmplitude },
    measurement: measureCoefficients(series, lags, interval, bins),
    extent: series,
    units: [spread / correlationTime, (spread * spread) / correlationTime],
    horizon: options.lags ? undefined : correlationTime,
  };
  const isExtrapolated = method === 'extrapolation';
  const fit = isExtrapolated ? fitByExtrapolation(problem) : fitAdjoint(problem, options);

  const growth = model.isOscillator ? Math.abs(fit.theta[0]) : 0;
  return {
    ...(mode && {
      frequency: mode.frequency * rate,
      band: [mode.band.low * rate, Math.min(mode.band.high, 0.5) * rate],
    }),
    parameters: Object.fromEntries(
      model.parameters.map((name, k) => [name, { value: fit.theta[k], error: fit.errors[k] }]),
    ),
    model: { variable: model.variable, ...model.text },
    method,
    evaluations: fit.evaluations,
    lags: problem.measurement.lags,
    blur: fit.blur,
    amplitude: { mean, spread, correlationTime },
    ...(model.isOscillator && { balance: balanceOf(recording, model.omega, fit.theta) }),
    warnings: [
      ...warnings,
      ...beatWarnings(series, interval),
      ...fit.warnings,
      ...(isExtrapolated ? [] : adequacyWarnings(problem, fit)),
      ...(mode ? averagingWarnings(Math.max(growth, 1 / correlationTime), model.omega) : []),
      ...identifiabilityWarnings(model, fit),
    ],
    evidence: evidenceOf(recording, series, mode, problem, fit),
  };
}
