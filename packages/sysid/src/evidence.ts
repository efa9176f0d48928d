import type { Recording } from '@nagumo/core';
import type { Fit, FitProblem } from './fit/fit.js';
import { stationaryDensity } from './model/domain.js';
import type { Comparison, Graph, Evidence } from './result.js';
import { timeOf } from './signal/defects.js';
import type { Mode } from './signal/mode.js';
import type { Series } from './signal/series.js';
import { levelBetween } from './signal/spectrum.js';
import { rangeOf } from './statistics.js';

const MOST_POINTS = 600;

function historyOf(recording: Recording, { values, first, stride }: Series): Evidence['history'] {
  const span = Math.ceil(values.length / MOST_POINTS);
  const x = new Float64Array(Math.floor(values.length / span)).map((_, k) =>
    timeOf(recording, first + stride * (k * span + (span - 1) / 2)),
  );
  const ranges = Array.from(x, (_, k) => rangeOf(values.subarray(k * span, (k + 1) * span)));
  return {
    least: { x, y: x.map((_, k) => ranges[k].least) },
    most: { x, y: x.map((_, k) => ranges[k].most) },
  };
}

/** Up to beyond the third harmonic. */
function spectrumNear({ spectrum, frequency }: Mode, rate: number): Graph {
  const highest = Math.min(0.5, 3.5 * frequency);
  const step = Math.max(spectrum.spacing, highest / MOST_POINTS);
  const centres = new Float64Array(Math.floor(highest / step)).map((_, k) => (k + 1) * step);
  const reach = (step - spectrum.spacing) / 2;
  return {
    x: centres.map((centre) => centre * rate),
    y: centres.map((centre) => levelBetween(spectrum, centre - reach, centre + reach) / rate),
  };
}

export function evidenceOf(
  recording: Recording,
  series: Series,
  mode: Mode | undefined,
  { measurement, process }: FitProblem,
  { theta, domain, predicted }: Fit,
): Evidence {
  const { points, weights, binWidth, lags, values } = measurement;
  function comparisonAt(row: number): Comparison {
    const curveOf = (all: Float64Array): Graph => ({
      x: points,
      y: all.subarray(row * points.length, (row + 1) * points.length),
    });
    return { measured: curveOf(values), fitted: curveOf(predicted) };
  }
  const density = stationaryDensity(process, theta, domain);
  return {
    history: historyOf(recording, series),
    spectrum: mode && spectrumNear(mode, recording.rate),
    density: {
      measured: { x: points, y: weights.map((weight) => weight / binWidth) },
      fitted: { x: density.points, y: density.values },
    },
    drift: lags.map((_, j) => comparisonAt(j)),
    diffusion: lags.map((_, j) => comparisonAt(lags.length + j)),
  };
}
