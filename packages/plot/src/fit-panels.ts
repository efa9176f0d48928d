// The evidence for a model that was fitted to a recording.
import { rounded } from '@nagumo/core';
import type { ChartPanel, Series } from './figure/line-chart.js';

interface Graph {
  readonly x: Float64Array;
  readonly y: Float64Array;
}

interface Comparison {
  readonly measured: Graph;
  readonly fitted: Graph;
}

/** What the panels need of an `Identification` from `@nagumo/sysid`. */
interface DrawnFit {
  readonly band?: readonly [number, number];
  readonly lags: readonly number[];
  readonly evidence: {
    readonly history: { readonly least: Graph; readonly most: Graph };
    readonly spectrum?: Graph;
    readonly density: Comparison;
    readonly drift: readonly Comparison[];
    readonly diffusion: readonly Comparison[];
  };
}

/** The first, a middle and the last lag. */
function coefficientSeries(curves: readonly Comparison[], lags: readonly number[]): Series[] {
  const shown = [...new Set([0, lags.length >> 1, lags.length - 1])];
  return shown.flatMap((j, colour): Series[] => [
    { ...curves[j].measured, name: `lag ${rounded(lags[j], 3)}`, style: 'markers', colour },
    { ...curves[j].fitted, colour },
  ]);
}

function spectrumPanels({ evidence: { spectrum }, band }: DrawnFit, unit: string): ChartPanel[] {
  if (!spectrum || !band) return [];
  const inBand = spectrum.y.map((level, k) =>
    spectrum.x[k] >= band[0] && spectrum.x[k] <= band[1] ? level : NaN,
  );
  const series = [spectrum, { name: 'in the band', x: spectrum.x, y: inBand }];
  return [{ x: { label: `frequency per ${unit}` }, y: { label: 'power', log: true }, series }];
}

/** Markers are the data, and lines the model. */
export function fitPanels(fit: DrawnFit, timeUnit: string): ChartPanel[] {
  const { history, density, drift, diffusion } = fit.evidence;
  const label = fit.band ? 'amplitude' : 'signal';
  const { x: points } = density.measured;
  const margin = 0.04 * (points[points.length - 1] - points[0]);
  const x = { label, range: [points[0] - margin, points[points.length - 1] + margin] } as const;
  const range = { lower: history.least.y, upper: history.most.y };
  const middle = range.lower.map((least, k) => (least + range.upper[k]) / 2);
  return [
    {
      x: { label: 'time' },
      y: { label },
      series: [{ x: history.least.x, y: middle, band: range }],
    },
    ...spectrumPanels(fit, timeUnit),
    {
      x,
      y: { label: 'stationary density' },
      series: [
        { ...density.measured, name: 'data', style: 'markers' },
        { ...density.fitted, name: 'model', colour: 0 },
      ],
    },
    { x, y: { label: 'drift' }, series: coefficientSeries(drift, fit.lags) },
    { x, y: { label: 'diffusion' }, series: coefficientSeries(diffusion, fit.lags) },
  ];
}
